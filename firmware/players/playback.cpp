#include "firmware/players/playback.h"

namespace patc::players {

stream::Status Playback::open(stream::Kind kind) {
  is_open_ = false;
  status_ = stream::Status::kNoSuchFrame;
  if (const stream::Status status = reader_.open(); status != stream::Status::kOk) return status;
  if (header().shape.kind != kind) return stream::Status::kOtherHardware;
  if (header().shape.payload_size > capacity_) return stream::Status::kBufferTooSmall;
  is_open_ = true;
  play(0, header().rate_millihertz);
  return stream::Status::kOk;
}

void Playback::play(uint32_t first_frame, uint32_t rate_millihertz) {
  start_us_ = clock_.now_us();
  first_frame_ = first_frame;
  rate_millihertz_ = rate_millihertz;
}

uint32_t Playback::due_frame() const {
  // Counting from the start cannot drift. Whole kiloseconds go apart, so nothing overflows.
  constexpr uint64_t kUsPerKilosecond = 1000000000;
  const uint64_t elapsed_us = clock_.now_us() - start_us_;
  const uint64_t steps = elapsed_us / kUsPerKilosecond * rate_millihertz_ +
                         elapsed_us % kUsPerKilosecond * rate_millihertz_ / kUsPerKilosecond;
  return static_cast<uint32_t>((first_frame_ + steps) % header().frame_count);
}

bool Playback::update() {
  if (!is_open_) return false;
  const uint32_t due = due_frame();
  if (due == frame_ && status_ == stream::Status::kOk) return false;
  const stream::Status before = status_;
  frame_ = due;
  status_ = reader_.read_payload(due, buffer_, capacity_);
  return status_ == stream::Status::kOk || status_ != before;
}

}  // namespace patc::players
