// Gathers the bytes that another controller sends into whole frames.
#pragma once

#include "firmware/players/board.h"
#include "firmware/players/strip_channel.h"

namespace patc::players {

class RelayInput {
 public:
  static constexpr int kFrameEndQuietUs = 36;

  explicit RelayInput(strips::PixelFormat format = strips::kGrb) : format_(format) {}

  /// Bytes beyond strips::kMaxChannelBytes in a frame are dropped.
  void receive(const ReceivedByte& byte);
  /// Tells it that every byte which had ended by then has been received.
  void advance_to(uint64_t time_us);

  /// Makes the newest whole frame the one that pixel() reads. False if there is no new one.
  bool take_frame();
  /// Black past the end of the frame.
  Rgbw pixel(int index) const;

 private:
  struct Buffer {
    std::array<uint8_t, strips::kMaxChannelBytes> bytes{};
    int size = 0;
  };

  strips::PixelFormat format_;
  /// With three, a sender that never pauses can neither tear a frame nor starve the output.
  std::array<Buffer, 3> buffers_;
  uint8_t filling_ = 0;
  uint8_t whole_ = 1;
  uint8_t taken_ = 2;
  bool has_new_frame_ = false;
  uint64_t last_byte_us_ = 0;
};

}  // namespace patc::players
