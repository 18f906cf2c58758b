// Building sets for colour displays from made-up pictures.
#pragma once

#include <functional>
#include <string>

#include "tests/support/sets.h"

namespace patc::test {

/// Gives a sample of a picture; colours are red, green and blue.
using SampleAt = std::function<int(int x, int y, int colour)>;

/// Samples from 0 to `max_sample` with no symmetry, so that any misplaced one shows.
SampleAt scrambled(int max_sample, int seed = 0);

/// An RGB PNG file. `max_sample` is 255 or 65535.
Bytes make_colour_png(int width_px, int height_px, const SampleAt& sample_at, int max_sample = 255);

/// A set with one pattern called "a". Both are in flow style.
std::string on_display(std::string_view display, std::string_view pattern_keys);

}  // namespace patc::test
