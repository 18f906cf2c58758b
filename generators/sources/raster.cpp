#include "generators/sources/raster.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

namespace patc {
namespace {

/// Where the raster lies along one axis of the canvas. It starts and ends on whole pixels, so that
/// one which needs no scaling stays sharp.
struct Placement {
  int source_px;
  int64_t scaled_px;
  int64_t start_px;

  Placement(int source, int canvas_px, double scale)
      : source_px(source),
        scaled_px(std::max<int64_t>(1, std::llround(source * scale))),
        start_px((canvas_px - scaled_px) / 2) {}

  /// Calls `visit(source pixel, share)` for each source pixel under a canvas pixel.
  template <typename Visit>
  void for_each_overlap(int canvas_pixel, Visit visit) const {
    const int64_t scaled_pixel = canvas_pixel - start_px;
    if (scaled_pixel < 0 || scaled_pixel >= scaled_px) return;
    // In units of 1 / scaled_px of a source pixel, all borders are integers.
    const int64_t begin = scaled_pixel * source_px;
    const int64_t end = begin + source_px;
    for (int64_t source = begin / scaled_px; source * scaled_px < end; ++source) {
      const int64_t overlap =
          std::min(end, (source + 1) * scaled_px) - std::max(begin, source * scaled_px);
      visit(source, static_cast<double>(overlap) / source_px);
    }
  }
};

double apply_tone(double value, const RasterStyle& style) {
  if (style.gamma != 1) value = std::pow(value, style.gamma);
  return style.inverts ? 1 - value : value;
}

/// A canvas pixel's share of the picture, with colour already multiplied by alpha.
struct Paint {
  std::array<double, 4> channels{};
  double alpha = 0;
};

void add_pixel(const Raster& raster, const RasterStyle& style, const uint16_t* pixel, double share,
               int channel_count, Paint& paint) {
  const double full = raster.full_sample;
  const int stored_count = raster.colour_channel_count;
  if (raster.has_alpha) share *= static_cast<double>(pixel[stored_count]) / raster.opaque_sample;
  const Colour colour = stored_count == 1
                            ? Colour::grey(pixel[0] / full)
                            : Colour{pixel[0] / full, pixel[1] / full, pixel[2] / full,
                                     stored_count == 4 ? pixel[3] / full : 0};
  // Inverting must not light a white channel that the picture does not have.
  const int painted_count = stored_count == 4 ? channel_count : std::min(channel_count, 3);
  for (int channel = 0; channel < painted_count; ++channel) {
    paint.channels[channel] += share * apply_tone(colour.channel(channel, channel_count), style);
  }
  paint.alpha += share;
}

void paint_resampled(const Raster& raster, const RasterStyle& style, Canvas& canvas) {
  double scale_x = static_cast<double>(canvas.width_px()) / raster.width_px;
  double scale_y = static_cast<double>(canvas.height_px()) / raster.height_px;
  if (style.fit == Fit::kContain) scale_x = scale_y = std::min(scale_x, scale_y);
  if (style.fit == Fit::kCover) scale_x = scale_y = std::max(scale_x, scale_y);
  const Placement across(raster.width_px, canvas.width_px(), scale_x);
  const Placement down(raster.height_px, canvas.height_px(), scale_y);
  const int stride = raster.colour_channel_count + (raster.has_alpha ? 1 : 0);

  size_t index = 0;
  for (int y = 0; y < canvas.height_px(); ++y) {
    for (int x = 0; x < canvas.width_px(); ++x, ++index) {
      Paint paint;
      down.for_each_overlap(y, [&](int64_t row, double row_share) {
        across.for_each_overlap(x, [&](int64_t col, double col_share) {
          add_pixel(raster, style, &raster.samples[(row * raster.width_px + col) * stride],
                    row_share * col_share, canvas.channel_count(), paint);
        });
      });
      for (int channel = 0; channel < canvas.channel_count(); ++channel) {
        float& value = canvas.plane(channel)[index];
        value = static_cast<float>(paint.channels[channel] + value * (1 - paint.alpha));
      }
    }
  }
}

/// The common case: one sample or RGB triple a pixel onto a grey canvas of the same size.
void paint_grey_unscaled(const Raster& raster, const RasterStyle& style, Plane<float>& out) {
  const double unit = 1.0 / raster.full_sample;
  const int stored_count = raster.colour_channel_count;
  const uint16_t* pixel = raster.samples.data();
  if (stored_count == 1 && !raster.has_alpha && style.gamma == 1 && !style.inverts) {
    for (float& value : out) value = static_cast<float>(*pixel++ * unit);
    return;
  }
  const double alpha_unit = 1.0 / raster.opaque_sample;
  for (float& value : out) {
    const double stored = stored_count == 1 ? pixel[0] : luma(pixel[0], pixel[1], pixel[2]);
    pixel += stored_count;
    const double alpha = raster.has_alpha ? *pixel++ * alpha_unit : 1;
    value = static_cast<float>(alpha * apply_tone(stored * unit, style) + value * (1 - alpha));
  }
}

}  // namespace

void paint_raster(const Raster& raster, const RasterStyle& style, Canvas& canvas) {
  if (raster.width_px == canvas.width_px() && raster.height_px == canvas.height_px() &&
      canvas.channel_count() == 1) {
    paint_grey_unscaled(raster, style, canvas.plane(0));
  } else {
    paint_resampled(raster, style, canvas);
  }
}

}  // namespace patc
