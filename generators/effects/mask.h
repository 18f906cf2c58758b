// Showing a source in part of the display only.
#pragma once

#include <vector>

#include "generators/canvas/source.h"

namespace patc {

/// For each pixel, how much of the source shows: 0 to 1.
using MaskWeights = std::vector<double>;

MaskWeights disc_mask(const Display& display, Direction centre, double radius_rad,
                      int sample_count);

/// From `left_rad` rightwards to `right_rad`, across the seam if need be.
MaskWeights azimuth_mask(const Display& display, double left_rad, double right_rad,
                         int sample_count);

MaskWeights elevation_mask(const Display& display, double bottom_rad, double top_rad,
                           int sample_count);

void invert_mask(MaskWeights& mask);
void multiply_mask(MaskWeights& mask, const MaskWeights& other);

SharedSource apply_mask(SharedSource source, const MaskWeights& mask);

}  // namespace patc
