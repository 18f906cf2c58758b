// Keeps each new picture of the modelled panels, to write them as a sixteen-level pattern.
#pragma once

#include <cstdio>
#include <memory>
#include <string>

#include "firmware/g6_model/board.h"
#include "formats/core/g6_arenas.h"
#include "formats/g6/frame_codec.h"

namespace patc::sim {

class Recorder {
 public:
  /// Throws Error now if the file could not be written later. The panels are dark at first.
  Recorder(const g6::Arena& arena, std::string path);

  /// Call this between frames. Pictures wait in a temporary file, not in memory.
  void observe(const g6_model::Board& board);

  int picture_count() const { return picture_count_; }
  /// Those beyond the most that a pattern holds.
  int64_t dropped_count() const { return dropped_count_; }

  /// A pattern cannot be empty, so if nothing was shown it holds the dark arena. Throws Error.
  void write();

 private:
  void keep_last_picture();

  const g6::Arena& arena_;
  std::string path_;
  g6::FrameCodec codec_;
  std::unique_ptr<FILE, int (*)(FILE*)> spool_;
  uint32_t seen_change_count_ = 0;
  Bytes levels_;
  Bytes brightness_;
  int picture_count_ = 0;
  int64_t dropped_count_ = 0;
};

}  // namespace patc::sim
