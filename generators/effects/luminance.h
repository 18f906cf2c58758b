// Making emitted light proportional to intensity on panels whose levels are not evenly spaced.
#pragma once

#include <vector>

#include "generators/canvas/canvas.h"

namespace patc {

class Luminance {
 public:
  /// Light in any unit for each level: at least two, never falling, and the last above the first.
  explicit Luminance(const std::vector<double>& light_at_levels);

  int level_count() const { return static_cast<int>(light_.size()); }

  /// Turns shares of the range of light into intensities that round to the level nearest in light.
  /// Between two levels it is linear, so dithering mixes them to the right mean.
  void correct(Canvas& canvas) const;
  /// The light that intensities give, which correct() takes back to them.
  void predict(Canvas& canvas) const;

 private:
  std::vector<float> light_;  ///< From 0 to 1.
};

}  // namespace patc
