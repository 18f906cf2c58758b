// A random-dot kinematogram on the pixel grid. Dots that leave one side come back on the other.
#pragma once

#include "generators/canvas/layer.h"
#include "generators/motion/curve.h"

namespace patc {

struct RandomDots {
  int dot_count = 0;
  Curve radius_rad;
  double step_rad = 0;
  /// Of the coherent dots: right, turned clockwise by this. Read when a dot appears.
  Curve heading_rad;
  /// The share of dots with that heading; each of the others keeps a random one. Read likewise.
  Curve coherence = 1;
  /// After this long a dot appears somewhere else; 0 for never. The dots' ages are spread evenly.
  int lifetime_frames = 0;
  /// 0 if unknown. If it is a multiple of the lifetime, the dots loop.
  int frame_count = 0;
  ColourCurve colour = Colour::grey(1);
  bool is_crisp = false;
  uint64_t seed = 0;
};

SharedLayer make_random_dots(const Display& display, const RandomDots& dots);

}  // namespace patc
