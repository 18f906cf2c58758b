// Compares the frames that two recordings share, in one pass and in bounded memory.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "compiler/diff/frame_pairs.h"

namespace patc {

/// Inclusive; rows count from the top.
struct PixelBox {
  int left = 0;
  int top = 0;
  int right = 0;
  int bottom = 0;
};

struct FrameScan {
  /// Both ascend.
  std::vector<int> changed_frames;
  std::vector<int> frames_of_other_brightness;
  /// The first of the frames with the most changed samples.
  int most_changed_frame = 0;
  /// A pixel's channels count one each.
  uint64_t changed_sample_count = 0;
  /// Of those samples, in levels.
  uint64_t total_difference = 0;
  /// B less A over all samples, in levels.
  int64_t net_difference = 0;
  /// Even if it is within the tolerance.
  int largest_difference = 0;
  /// Around every changed pixel of every frame.
  std::optional<PixelBox> box;
  /// Whether the files are equal byte for byte.
  bool are_bytes_equal = true;
};

/// Throws DataError on a damaged frame, even where both have the same damage.
FrameScan scan_frames(const RecordingPair& pair);

}  // namespace patc
