// Painting a stored picture onto the pixel grid.
#pragma once

#include <cstdint>
#include <span>

#include "generators/canvas/canvas.h"

namespace patc {

struct Raster {
  int width_px = 0;
  int height_px = 0;
  int colour_channel_count = 1;  ///< Grey, RGB or RGBW.
  bool has_alpha = false;
  int full_sample = 255;    ///< The sample that means intensity 1.
  int opaque_sample = 255;  ///< The alpha that hides what is beneath.
  /// Top row first; a pixel's channels side by side, alpha last.
  std::span<const uint16_t> samples;
};

enum class Fit {
  kExact,    ///< The sizes are equal.
  kStretch,  ///< Fill the canvas, whatever that does to proportions.
  kContain,  ///< Show it all, centred.
  kCover,    ///< Fill the canvas, cropping evenly.
};

struct RasterStyle {
  Fit fit = Fit::kExact;
  double gamma = 1;  ///< Intensity is the stored value to this power.
  bool inverts = false;
};

/// Resizing averages over area.
void paint_raster(const Raster& raster, const RasterStyle& style, Canvas& canvas);

}  // namespace patc
