// A G4 controller and its panels, written from the description of the file alone.
#pragma once

#include <cstdint>
#include <vector>

namespace patc::test {

/// What the panels hold after one frame. Both have a value for each pixel, top row first.
struct G4Shown {
  std::vector<int> levels;
  std::vector<int> stretches;
};

/// Deals the bytes of a pattern file to the panels, which go by the row numbers and the command
/// bytes that they are sent. Throws std::exception on what they could not show.
std::vector<G4Shown> play_on_g4_arena(const std::vector<uint8_t>& file);

}  // namespace patc::test
