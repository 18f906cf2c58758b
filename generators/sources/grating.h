// Stripes that move by a constant step.
#pragma once

#include <optional>

#include "generators/canvas/layer.h"
#include "generators/motion/curve.h"
#include "generators/sources/stripes.h"

namespace patc {

/// A grating keeps the tables of its first few poses, which are all that it has unless it keeps
/// moving.
inline constexpr int kMaxRememberedPoses = 8;

enum class StripeMotion {
  kDrift,       ///< A grating.
  kReversePhi,  ///< A grating whose contrast inverts on odd frames.
  kEdge,        ///< The stripes stay, and their bright part grows from nothing to everything.
};

/// Straight stripes on the pixel grid, which head right, turned clockwise by `angle_rad`.
struct FlatStripes {
  Direction origin;
  double angle_rad = 0;
};

struct Grating {
  StripeMotion motion = StripeMotion::kDrift;
  StripeShape shape;
  /// In place of the shape's flow and turn.
  std::optional<FlatStripes> flat;
  Curve phase_rad;
  Curve bright_share = 0.5;
  Shades shades;
  double step_rad = 0;
  Timing step_timing;
};

/// The whole number of steps nearest to one period, at least 1. Dividing the period by it gives a
/// step that closes the loop.
double steps_per_period(double period_rad, double step_rad);

/// A pose turns the sphere, or the pixel grid, and scales the period.
SharedLayer make_grating(const Display& display, const Grating& grating);

}  // namespace patc
