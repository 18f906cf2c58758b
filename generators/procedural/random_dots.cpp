#include "generators/procedural/random_dots.h"

#include <algorithm>

#include "generators/canvas/function_layer.h"
#include "generators/motion/random.h"
#include "generators/procedural/dot_painter.h"

namespace patc {
namespace {

/// The rectangle in which dots wrap. It has a margin, so that they do so out of sight.
struct DotField {
  Direction corner;
  Direction size;

  DotField(const Display& display, double radius_rad) {
    const double margin = radius_rad + display.pitch_rad / 2;
    const double span = display.columns.back().place_rad - display.columns.front().place_rad;
    size = {std::min(2 * kPi, span + display.pitch_rad + 2 * margin),
            display.height_px * display.pitch_rad + 2 * margin};
    corner = {display.columns.front().place_rad + (span - size.azimuth_rad) / 2,
              -size.elevation_rad / 2};
  }
};

double largest_radius_rad(const RandomDots& dots) {
  if (dots.radius_rad.is_constant()) return dots.radius_rad(0);
  const int frame_count = std::max(dots.frame_count, dots.radius_rad.timing().frame_count);
  double largest = 0;
  for (int frame = 0; frame < std::min<int>(frame_count, UINT16_MAX); ++frame) {
    largest = std::max(largest, dots.radius_rad(frame));
  }
  return largest;
}

/// Where a dot is, after the whole field has slid by `offset`.
Direction place_of_dot(const RandomDots& dots, const DotField& field, int index, int frame,
                       Direction offset) {
  const int lifetime = dots.lifetime_frames;
  const int age = lifetime > 0 ? (frame + index) % lifetime : frame;
  int birth = frame - age;
  if (lifetime > 0 && dots.frame_count > 0 && dots.frame_count % lifetime == 0) {
    birth = (birth + dots.frame_count) % dots.frame_count;
  }
  const Random random = Random(dots.seed)[index][birth];
  const bool is_coherent = index + 0.5 < dots.coherence(std::max(0, birth)) * dots.dot_count;
  const double heading =
      is_coherent ? dots.heading_rad(std::max(0, birth)) : 2 * kPi * random[2].uniform();
  const double right = offset.azimuth_rad + age * dots.step_rad * std::cos(heading);
  const double up = offset.elevation_rad - age * dots.step_rad * std::sin(heading);

  const auto wrapped = [](double start_share, double travel, double size) {
    return size * fraction(start_share + travel / size);
  };
  return {field.corner.azimuth_rad + wrapped(random[0].uniform(), right, field.size.azimuth_rad),
          field.corner.elevation_rad + wrapped(random[1].uniform(), up, field.size.elevation_rad)};
}

void add_flat_dot(const Display& display, Direction place, double radius_rad, DotPainter& painter) {
  const double radius_px = radius_rad / display.pitch_rad;
  const double up_px = place.elevation_rad / display.pitch_rad;
  if (std::abs(up_px) > display.height_px / 2.0 + radius_px + 1) return;
  if (!painter.takes_splats() || radius_px > kLargestEllipsePx) {
    return painter.add_disc(place, radius_rad, 1);
  }
  const double right_px =
      within_half_turn(place.azimuth_rad + display.front_rad) / display.pitch_rad;
  painter.add_splat({static_cast<float>((display.width_px - 1) / 2.0 + right_px),
                     static_cast<float>((display.height_px - 1) / 2.0 - up_px),
                     static_cast<float>(radius_px), 1, 1});
}

}  // namespace

SharedLayer make_random_dots(const Display& display, const RandomDots& dots) {
  const DotField field(display, largest_radius_rad(dots));
  const bool changes = dots.step_rad != 0 || dots.lifetime_frames > 0;
  const Timing timing =
      (changes ? Timing::endless() : Timing{}) | dots.colour.timing() | dots.radius_rad.timing();
  return make_layer({timing}, [&display, dots, field](int frame, const Pose& pose, Canvas& canvas) {
    DotPainter painter(display, {true, dots.is_crisp});
    const Direction slide = pose.is_shift() ? pose({}) : Direction{};
    const Pose after_wrapping = pose.is_shift() ? Pose{} : pose;
    const double radius_rad = pose.scale * dots.radius_rad(frame);
    for (int index = 0; index < dots.dot_count; ++index) {
      add_flat_dot(display, after_wrapping(place_of_dot(dots, field, index, frame, slide)),
                   radius_rad, painter);
    }
    painter.paint({}, dots.colour(frame), Overlap::kNearest, canvas);
  });
}

}  // namespace patc
