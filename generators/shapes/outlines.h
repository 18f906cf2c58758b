// The share of each pixel that simple figures cover. All are centred on their placard.
#pragma once

#include <span>

#include "generators/shapes/placard.h"

namespace patc {

/// In the units of Placard::extent().
struct PlacardPoint {
  double x = 0;
  double y = 0;
};

void trace_rectangle(const Placard& placard, double width_rad, double height_rad, Coverage& out);

/// It may be concave, and wound either way.
void trace_polygon(const Placard& placard, std::span<const PlacardPoint> corners, Coverage& out);

/// A disc, if the inner radius is 0 or less. Unlike other figures it can reach behind the animal.
void trace_ring(const Placard& placard, double inner_radius_rad, double outer_radius_rad,
                Coverage& out);

/// 1 at the centre, sampled at the middle of each pixel.
void trace_gaussian(const Placard& placard, double sigma_across_rad, double sigma_up_rad,
                    Coverage& out);

}  // namespace patc
