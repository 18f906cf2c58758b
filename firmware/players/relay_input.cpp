#include "firmware/players/relay_input.h"

#include <utility>

namespace patc::players {

void RelayInput::receive(const ReceivedByte& byte) {
  advance_to(byte.time_us);
  Buffer& buffer = buffers_[filling_];
  if (buffer.size < strips::kMaxChannelBytes) buffer.bytes[buffer.size++] = byte.value;
  last_byte_us_ = byte.time_us;
}

void RelayInput::advance_to(uint64_t time_us) {
  // A byte that began within the quiet time is only heard of a slot later.
  if (buffers_[filling_].size == 0 ||
      time_us < last_byte_us_ + kFrameEndQuietUs + strips::kSlotUs) {
    return;
  }
  std::swap(filling_, whole_);
  buffers_[filling_].size = 0;
  has_new_frame_ = true;
}

bool RelayInput::take_frame() {
  if (!has_new_frame_) return false;
  has_new_frame_ = false;
  std::swap(whole_, taken_);
  return true;
}

Rgbw RelayInput::pixel(int index) const {
  const Buffer& buffer = buffers_[taken_];
  Rgbw colour{};
  if (index < 0 || (index + 1) * format_.size > buffer.size) return colour;
  for (int byte = 0; byte < format_.size; ++byte) {
    colour[format_.colours[byte]] = buffer.bytes[index * format_.size + byte];
  }
  return colour;
}

}  // namespace patc::players
