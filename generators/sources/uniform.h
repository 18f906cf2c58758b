#pragma once

#include "generators/canvas/layer.h"
#include "generators/motion/curve.h"

namespace patc {

/// One colour everywhere.
SharedLayer make_solid(const ColourCurve& colour);

/// Frames of one colour each, in equal steps from `first` to `last`, and then again.
SharedLayer make_ramp(const Colour& first, const Colour& last, int frame_count);

}  // namespace patc
