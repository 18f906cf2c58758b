#pragma once

#include "generators/canvas/source.h"

namespace patc {

/// Frames of one colour each, in equal steps from `first` to `last`.
SharedSource make_ramp(const Colour& first, const Colour& last, int frame_count);

inline SharedSource make_solid(const Colour& colour, int frame_count = 1) {
  return make_ramp(colour, colour, frame_count);
}

}  // namespace patc
