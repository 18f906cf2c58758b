// The per-frame loops of dots, on the best vector unit. All units give the same bits.
#pragma once

#include <array>
#include <span>

#include "generators/canvas/plane.h"
#include "generators/sources/stripes.h"

namespace patc {

/// Three planes of one size.
struct Points {
  Plane<float> x;
  Plane<float> y;
  Plane<float> z;
};

/// One frame of a flow whose axis is z.
struct FlowStep {
  Flow flow;
  /// Translation: added to z, which wraps at 1. From 0 to 2.
  float shift = 0;
  /// Expansion: of the polar angle that is added, from 0 to pi.
  float cos = 1;
  float sin = 0;
  /// Applied last, row after row. A rotation is all in here.
  std::array<float, 9> turn;
};

/// `out` is at least as large as `stars`.
void carry_stars(const Points& stars, const FlowStep& step, Points& out);

/// Dots as ellipses on the pixel grid, in pixels from the picture's middle.
struct Ellipses {
  Plane<float> right_px;
  Plane<float> up_px;
  /// 0 for a dot that is out of sight.
  Plane<float> half_width_px;
  /// Width over height.
  Plane<float> squash;
};

struct Projection {
  float pixels_per_rad;
  float half_height_px;
  float radius_rad;
  /// The radius is then that at distance 1.
  bool grows_when_near;
};

/// Onto a plain cylinder, with +y at the picture's middle. Dots further than 1 are out of sight.
/// Those too large for an ellipse to stand for them get a half width of infinity.
void project_dots(const Points& dots, size_t count, const Projection& projection, Ellipses& out);

inline constexpr float kLargestEllipsePx = 6;
/// Rows are painted in whole groups of pixels, so a plane must be this wide.
inline constexpr int kNarrowestSplatPlanePx = 20;

struct Splat {
  float x_px;  ///< 0 is the middle of the first column.
  float y_px;  ///< 0 is the middle of the top row.
  float half_width_px;
  float squash;
  float shade;
};

struct SplatStyle {
  int width_px;
  int height_px;
  float circuit_px;  ///< A full turn.
  bool is_crisp;
  /// Add each dot, in place of painting it over.
  bool adds;
  /// A dot's value is `low + shade * range`.
  float low;
  float range;
};

/// In order. Half widths are at most kLargestEllipsePx.
void paint_splats(std::span<const Splat> splats, const SplatStyle& style, Plane<float>& plane);

}  // namespace patc
