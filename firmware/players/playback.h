// Keeps the frame that is due in a buffer, for any kind of stream.
#pragma once

#include <cstddef>
#include <cstdint>

#include "firmware/players/board.h"
#include "formats/core/stream_container.h"

namespace patc::players {

class Playback {
 public:
  /// `buffer` is for one payload.
  Playback(stream::Storage& storage, Clock& clock, uint8_t* buffer, size_t capacity)
      : reader_(storage), clock_(clock), buffer_(buffer), capacity_(capacity) {}

  /// Starts from frame 0 at the stream's own rate; with none stated, it holds that frame.
  stream::Status open(stream::Kind kind);
  const stream::Header& header() const { return reader_.header(); }
  stream::Status read_settings(uint8_t* out, size_t capacity) {
    return reader_.read_settings(out, capacity);
  }

  /// Loops from `first_frame` on. A rate of 0 holds it.
  void play(uint32_t first_frame, uint32_t rate_millihertz);

  /// Reads the frame that is due, skipping any that were missed and trying a failed one again.
  /// Returns whether there is something new to show, which may be darkness.
  bool update();

  /// Null unless status() is kOk: a frame that fails its check is never handed out.
  const uint8_t* payload() const { return status_ == stream::Status::kOk ? buffer_ : nullptr; }
  stream::Status status() const { return status_; }
  uint32_t frame() const { return frame_; }

 private:
  uint32_t due_frame() const;

  stream::Reader reader_;
  Clock& clock_;
  uint8_t* buffer_;
  size_t capacity_;
  bool is_open_ = false;
  uint64_t start_us_ = 0;
  uint32_t first_frame_ = 0;
  uint32_t rate_millihertz_ = 0;
  uint32_t frame_ = 0;
  stream::Status status_ = stream::Status::kNoSuchFrame;
};

}  // namespace patc::players
