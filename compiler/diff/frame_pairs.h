// Reading two recordings side by side, on one scale of levels.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "formats/recording/recording.h"

namespace patc {

/// Decodes a recording with its levels stretched to a finer scale.
class ScaledReader {
 public:
  ScaledReader(const Recording& recording, int level_count);

  /// All three throw DataError on a damaged frame. A result is good until the next call.
  void check(int frame, std::span<const uint8_t> stored) const;
  const Frame& read(int frame);
  const Frame& decode(int frame, std::span<const uint8_t> stored);

 private:
  const Recording& recording_;
  std::vector<uint16_t> scaled_levels_;  ///< Empty when the scales are the same.
  Bytes stored_;
  Frame frame_;
  int frame_index_ = -1;
};

/// Two recordings whose pictures are of one size.
struct RecordingPair {
  const Recording& a;
  const Recording& b;
  /// Differences up to this many levels do not count.
  int tolerance = 0;

  /// That of the one with more levels.
  int level_count() const { return std::max(a.info().level_count, b.info().level_count); }
  int shared_frame_count() const { return std::min(a.info().frame_count, b.info().frame_count); }
};

/// False where either format stores none.
bool differ_in_brightness(const Frame& a, const Frame& b);

}  // namespace patc
