#include "generators/procedural/dot_painter.h"

#include "generators/shapes/outlines.h"

namespace patc {
namespace {

std::vector<Splat>& splats_of_thread() {
  thread_local std::vector<Splat> splats;
  return splats;
}

}  // namespace

DotPainter::DotPainter(const Display& display, DrawStyle style)
    : display_(display),
      style_(style),
      takes_splats_(display.is_plain_cylinder && display.width_px >= kNarrowestSplatPlanePx),
      splats_(splats_of_thread()) {}

void DotPainter::add_disc(Direction centre, double radius_rad, float shade) {
  discs_.push_back({splat_count_, shade, centre, radius_rad});
}

void DotPainter::paint_plane(float low, float high, bool adds, Plane<float>& plane) const {
  const SplatStyle style{.width_px = display_.width_px,
                         .height_px = display_.height_px,
                         .circuit_px = static_cast<float>(2 * kPi / display_.pitch_rad),
                         .is_crisp = style_.is_crisp,
                         .adds = adds,
                         .low = low,
                         .range = high - low};
  size_t done = 0;
  for (const Disc& disc : discs_) {
    paint_splats({splats_.data() + done, disc.splats_before - done}, style, plane);
    done = disc.splats_before;
    const float value = low + disc.shade * style.range;
    thread_local Coverage coverage;
    trace_ring(Placard(display_, style_, disc.centre, 0), 0, disc.radius_rad, coverage);
    for (const auto [index, share] : coverage) {
      plane[index] += share * (adds ? value : value - plane[index]);
    }
  }
  paint_splats({splats_.data() + done, splat_count_ - done}, style, plane);
}

void DotPainter::paint(const Colour& low, const Colour& high, Overlap overlap,
                       Canvas& canvas) const {
  const auto paint_channel = [&](int channel, bool adds, Plane<float>& plane) {
    paint_plane(static_cast<float>(low.channel(channel, canvas.channel_count())),
                static_cast<float>(high.channel(channel, canvas.channel_count())), adds, plane);
  };
  if (overlap == Overlap::kNearest) {
    for (int channel = 0; channel < canvas.channel_count(); ++channel) {
      paint_channel(channel, false, canvas.plane(channel));
    }
    return;
  }

  ScratchCanvas covers(canvas.width_px(), canvas.height_px(), 1);
  ScratchCanvas sums(*covers);
  covers->fill({});
  paint_plane(1, 1, true, covers->plane(0));
  for (int channel = 0; channel < canvas.channel_count(); ++channel) {
    sums->fill({});
    paint_channel(channel, true, sums->plane(0));
    if (overlap == Overlap::kMean) {
      combine_planes(sums->plane(0), covers->plane(0),
                     [](float sum, float cover) { return sum / std::max(1.0F, cover); });
    }
    combine_planes(canvas.plane(channel), covers->plane(0),
                   [](float under, float cover) { return under * std::max(0.0F, 1 - cover); });
    combine_planes(canvas.plane(channel), sums->plane(0), std::plus());
  }
}

}  // namespace patc
