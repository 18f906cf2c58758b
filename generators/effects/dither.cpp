#include "generators/effects/dither.h"

#include <algorithm>
#include <cmath>

namespace patc {
namespace {

/// From 0 to 63.
int bayer_rank(int x, int y) {
  int rank = 0;
  for (int bit = 0; bit < 3; ++bit) rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
  return rank;
}

void add_bayer_offsets(int width_px, int height_px, float top_level, Plane<float>& plane) {
  float* value = plane.data();
  for (int y = 0; y < height_px; ++y) {
    for (int x = 0; x < width_px; ++x) {
      *value++ += (static_cast<float>(bayer_rank(x, y)) - 31.5F) / 64 / top_level;
    }
  }
}

void diffuse_errors(int width_px, int height_px, float top_level, Plane<float>& plane) {
  float* value = plane.data();
  for (int y = 0; y < height_px; ++y) {
    for (int x = 0; x < width_px; ++x, ++value) {
      const float rounded = std::round(std::clamp(*value, 0.0F, 1.0F) * top_level) / top_level;
      const float sixteenth = (*value - rounded) / 16;
      *value = rounded;
      if (x + 1 < width_px) value[1] += 7 * sixteenth;
      if (y + 1 == height_px) continue;
      if (x > 0) value[width_px - 1] += 3 * sixteenth;
      value[width_px] += 5 * sixteenth;
      if (x + 1 < width_px) value[width_px + 1] += sixteenth;
    }
  }
}

}  // namespace

void dither(Dither method, int level_count, Canvas& canvas) {
  if (method == Dither::kNone) return;
  for (int channel = 0; channel < canvas.channel_count(); ++channel) {
    (method == Dither::kOrdered ? add_bayer_offsets : diffuse_errors)(
        canvas.width_px(), canvas.height_px(), static_cast<float>(level_count - 1),
        canvas.plane(channel));
  }
}

}  // namespace patc
