// Trading spatial detail for intensities between the levels.
#pragma once

#include "generators/canvas/canvas.h"

namespace patc {

enum class Dither {
  kNone,
  kOrdered,    ///< An 8x8 Bayer matrix. It stands still, so it adds no flicker to a movie.
  kDiffusion,  ///< Floyd-Steinberg. Finer, but it changes from frame to frame.
};

/// Prepares a canvas for rounding to `level_count` levels. Areas that lie on a level keep it.
void dither(Dither method, int level_count, Canvas& canvas);

}  // namespace patc
