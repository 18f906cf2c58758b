// Anti-aliasing of a region whose border is a contour of some per-pixel quantity.
#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "generators/geometry/display.h"

namespace patc {

inline constexpr int kDefaultSampleCount = 15;

/// Where sample `index` of `count` lies across a pixel, between -1/2 and 1/2.
constexpr double sample_offset(int index, int count) { return (index + 0.5) / count - 0.5; }

/// Evaluates `quantity(Vec3)` in every pixel's direction.
template <typename Quantity>
std::vector<double> per_pixel(const Display& display, Quantity quantity) {
  std::vector<double> values;
  values.reserve(display.pixel_count());
  for (const Vec3& direction : display.directions) values.push_back(quantity(direction));
  return values;
}

/// How far `field` varies across a pixel. The smaller step to a neighbour is taken in each axis,
/// so that a jump, like azimuth's at the seam, does not count.
double span_across_pixel(const Display& display, std::span<const double> field, int x, int y);

/// How far a value is from the nearer of two borders.
inline double distance_to_borders(double value, double first, double second) {
  return std::min(std::abs(value - first), std::abs(value - second));
}

/// For each pixel, the share of its samples of `field` that pass `test(double)`. The test must give
/// one result within `clearance(value)` of a value, which spares most pixels their samples.
template <typename Test, typename Clearance>
std::vector<double> cover(const Display& display, std::span<const double> field, int sample_count,
                          Test test, Clearance clearance) {
  constexpr double kClearanceSlack = 1e-9;
  std::vector<double> offsets(sample_count);
  for (int k = 0; k < sample_count; ++k) offsets[k] = sample_offset(k, sample_count);
  std::vector<double> shares;
  shares.reserve(field.size());
  for (int y = 0; y < display.height_px; ++y) {
    for (int x = 0; x < display.width_px; ++x) {
      const double centre = field[shares.size()];
      const double span = span_across_pixel(display, field, x, y);
      if (clearance(centre) > span / 2 + kClearanceSlack) {
        shares.push_back(test(centre) ? 1 : 0);
        continue;
      }
      int passed = 0;
      for (const double offset : offsets) passed += test(centre + offset * span) ? 1 : 0;
      shares.push_back(static_cast<double>(passed) / sample_count);
    }
  }
  return shares;
}

}  // namespace patc
