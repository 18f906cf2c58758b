// Parts of the viewing sphere whose borders are sampled as a grating's stripes are, so that a
// masked grating has the same pixels as from the labs' MATLAB generator.
#pragma once

#include <optional>

#include "generators/canvas/layer.h"
#include "generators/motion/curve.h"

namespace patc {

/// White.
SharedLayer make_sampled_disc(const Display& display, Direction centre, double radius_rad,
                              int sample_count);

struct Window {
  /// From the first rightwards to the second, across the seam if need be. Nothing for all around.
  std::optional<CurvePair> azimuth;
  std::optional<CurvePair> elevation;
  ColourCurve colour = Colour::grey(1);
};

/// With one sample its borders are crisp.
SharedLayer make_window(const Display& display, const Window& window, bool is_flat,
                        int sample_count);

}  // namespace patc
