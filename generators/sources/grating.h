// Stripes that move by a constant step.
#pragma once

#include "generators/canvas/source.h"
#include "generators/sources/stripes.h"

namespace patc {

enum class StripeMotion {
  kDrift,       ///< A grating.
  kReversePhi,  ///< A grating whose contrast inverts on odd frames.
  kEdge,        ///< The stripes stay, and their bright part grows from nothing to everything.
};

struct Grating {
  StripeMotion motion = StripeMotion::kDrift;
  StripeShape shape;
  double phase_rad = 0;
  double bright_share = 0.5;
  Colour high = Colour::grey(1);
  Colour low;
  double step_rad = 0;
  int frame_count = 1;
};

/// The whole number of steps nearest to one period, at least 1. Dividing the period by it gives a
/// step that closes the loop.
double steps_per_period(double period_rad, double step_rad);

SharedSource make_grating(const Display& display, const Grating& grating);

}  // namespace patc
