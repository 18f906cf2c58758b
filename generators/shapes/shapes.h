// Figures whose place, size and colour may all change. Sizes are angles in radians.
#pragma once

#include <vector>

#include "generators/canvas/layer.h"
#include "generators/motion/curve.h"
#include "generators/shapes/bitmap.h"

namespace patc {

/// What all shapes have.
struct ShapeBasis {
  const Display& display;
  DrawStyle style;
  CurvePair centre;
  ColourCurve colour = Colour::grey(1);
};

/// As a height: from pole to pole, or past both ends of the pixel grid.
inline constexpr double kEndlessRad = 1e9;

SharedLayer make_rectangle(const ShapeBasis& basis, const CurvePair& size);
SharedLayer make_disc(const ShapeBasis& basis, const Curve& radius);
/// The ring lies inside its radius.
SharedLayer make_ring(const ShapeBasis& basis, const Curve& radius, const Curve& thickness);
/// Corners count from the centre.
SharedLayer make_polygon(const ShapeBasis& basis, const std::vector<CurvePair>& corners);
/// One corner points up.
SharedLayer make_regular_polygon(const ShapeBasis& basis, int side_count, const Curve& radius);
SharedLayer make_gaussian(const ShapeBasis& basis, const CurvePair& sigma);
/// The ink is from set_in_type().
SharedLayer make_text(const ShapeBasis& basis, const Bitmap& ink, const Curve& line_height);
/// The basis's colour is not used.
SharedLayer make_sprite(const ShapeBasis& basis, Sprite sprite, const CurvePair& size);

}  // namespace patc
