// Whole-plane arithmetic on the best vector unit of the machine. All units give the same bits.
#pragma once

#include <cstdint>

#include "generators/canvas/plane.h"

namespace patc {

/// Added before rounding, in levels, so that an exact half rounds up despite float error. It is
/// smaller than the distance from a half of any 8- or 16-bit sample that is not one.
inline constexpr float kRoundingSlack = 1.0F / 65536;

void fill_plane(float value, Plane<float>& out);

/// under = over * weight + under * (1 - weight)
void blend_planes(const Plane<float>& over, const Plane<float>& weight, Plane<float>& under);

/// Rounds intensities half up to `level_count` levels, at most 256, and clamps them.
/// Returns whether any level is above 0.
bool quantise(const Plane<float>& intensity, int level_count, Plane<uint8_t>& levels);

}  // namespace patc
