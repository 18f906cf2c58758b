// The per-frame loops of stripes.cpp.
#pragma once

#include <cstdint>

#include "generators/canvas/plane.h"

namespace patc {

struct SineWeights {
  float base;
  float sine;
  float cosine;
  float kept;
};

/// Sets `out` to the base plus the weighted sum of the three planes.
void draw_sine_stripes(const Plane<float>& sine, const Plane<float>& cosine,
                       const Plane<float>& kept, const SineWeights& weights, Plane<float>& out);

/// Lengths are in samples, with `fraction_bits` bits after the point.
struct SquareWave {
  int32_t period;
  int32_t bright_width;
  int32_t shift;
  int fraction_bits;
  int sample_count;
  /// How many periods beyond its first a pixel can reach into.
  int later_period_count;
  float mean;
  float low_from_mean;
  float per_bright_sample;
};

void draw_square_stripes(const Plane<int32_t>& first_sample, const Plane<float>& kept,
                         const SquareWave& wave, Plane<float>& out);

}  // namespace patc
