// Moving, turning, scaling and repeating any source.
#pragma once

#include "generators/canvas/layer.h"
#include "generators/motion/curve.h"

namespace patc {

struct Movement {
  CurvePair pivot;
  CurvePair offset;
  Curve turn_rad;  ///< Clockwise.
  Curve scale = 1;
};

SharedLayer moved(const Display& display, const SharedLayer& layer, const Movement& movement);

/// Evenly spaced in azimuth.
SharedLayer copied_around(const Display& display, const SharedLayer& layer, int copy_count);

/// A source that knows only the pixel grid repeats when it ends, and is posed by resampling its
/// pixels. One that is a layer already is returned as it is.
SharedLayer as_layer(const Display& display, const SharedSource& source, bool is_crisp = false);

}  // namespace patc
