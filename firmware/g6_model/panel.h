// A G6 panel as seen from its SPI connector, written from the description of the wire alone.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace patc::g6_model {

/// It holds the last valid picture in every display mode, as if it were refreshed and triggered
/// without a pause.
class Panel {
 public:
  static constexpr int kSidePx = 20;
  /// Header, opcode and checksum of the previous valid message.
  using Confirmation = std::array<uint8_t, 3>;

  /// Why a message was ignored.
  enum class Fault : uint8_t { kNone, kParity, kVersion, kOpcode, kLength };

  /// Chip select falls.
  void select() { received_ = 0; }
  /// Returns the first bytes that the panel drives onto the return line meanwhile.
  Confirmation clock_in(const uint8_t* bytes, size_t size);
  /// Chip select rises, which ends the message.
  Fault deselect();

  /// From 0 to 15; a lit pixel of a two-level picture is 15. `y` counts from the top.
  uint8_t level(int x, int y) const;
  /// Writes every level, row after row, with rows `stride` bytes apart.
  void copy_picture(uint8_t* out, size_t stride) const;
  uint8_t duty() const { return shown_size_ == 0 ? 0 : shown_[shown_size_ - 1]; }
  /// Of the last valid message, or 0.
  uint8_t opcode() const { return shown_[1]; }
  /// Counts the valid messages that differed from the one before.
  uint32_t change_count() const { return change_count_; }

 private:
  static constexpr size_t kLongestMessage = 203;
  using Bytes = std::array<uint8_t, kLongestMessage>;

  Fault check_message() const;
  void confirm_shown();

  Bytes incoming_{};
  size_t received_ = 0;
  Bytes shown_{};
  size_t shown_size_ = 0;
  uint32_t change_count_ = 0;
  Confirmation confirmation_ = {0x81, 0x00, 0x00};
};

}  // namespace patc::g6_model
