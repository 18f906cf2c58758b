// Simple ways in which one recording can be made from another.
#pragma once

#include <vector>

#include "compiler/diff/frame_pairs.h"
#include "compiler/diff/frame_scan.h"

namespace patc {

/// How A becomes B: mirror, flip and invert, then shift; reverse, then offset in time.
struct Relation {
  bool is_mirrored = false;
  bool is_flipped = false;
  bool is_inverted = false;
  int shift_px = 0;  ///< To the right.
  bool is_reversed = false;
  int offset_frames = 0;  ///< How much later B shows the same picture, around the loop.
  /// Between the frames that the relation pairs up.
  bool differs_in_brightness = false;
};

/// Every kind of relation that holds for all pixels of all frames, each with its shortest shift or
/// offset. `scan` is that of the pair.
std::vector<Relation> find_relations(const RecordingPair& pair, const FrameScan& scan);

}  // namespace patc
