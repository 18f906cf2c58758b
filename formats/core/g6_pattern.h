// The header and frame layout of G6PT files. docs/pattern-format.md draws the bytes.
#pragma once

#include <cstddef>
#include <cstdint>

#include "formats/core/g6_block.h"

namespace patc::g6 {

inline constexpr size_t kHeaderSize = 18;
inline constexpr size_t kMagicSize = 4;
inline constexpr size_t kFramePrefixSize = 4;
inline constexpr size_t kFrameCrcSize = 2;
inline constexpr int kMaxPanelCount = 48;
inline constexpr int kMaxFrameCount = 65535;
inline constexpr int kMaxArenaId = 63;

/// Byte offsets of the header's fields.
namespace header_offset {
inline constexpr size_t kVersion = 4;
inline constexpr size_t kObserver = 5;
inline constexpr size_t kFrameCount = 6;
inline constexpr size_t kRows = 8;
inline constexpr size_t kCols = 9;
inline constexpr size_t kDepth = 10;
inline constexpr size_t kPanelMask = 11;
inline constexpr size_t kCrc = 17;
}  // namespace header_offset

/// The low `count` bits, for panel and column masks.
constexpr uint64_t low_bits(int count) {
  return count >= 64 ? ~uint64_t{0} : (uint64_t{1} << count) - 1;
}

struct Header {
  uint8_t arena_id = 0;
  uint8_t observer_id = 0;
  uint16_t frame_count = 0;
  uint8_t rows = 0;
  uint8_t cols = 0;
  Depth depth = Depth::kSixteenLevels;
  uint64_t panel_mask = 0;  ///< Bit row * cols + col; row 0 is the bottom.

  constexpr int panel_count() const { return rows * cols; }
  constexpr bool has_panel(int panel) const { return (panel_mask >> panel & 1) != 0; }
  /// Counted from the start of a frame.
  constexpr size_t block_offset(int panel) const {
    return kFramePrefixSize + panel * block_size(depth);
  }
  constexpr size_t frame_size() const { return block_offset(panel_count()) + kFrameCrcSize; }
  constexpr uint64_t frame_offset(int frame) const {
    return kHeaderSize + static_cast<uint64_t>(frame) * frame_size();
  }
  constexpr uint64_t file_size() const { return frame_offset(frame_count); }
};

enum class HeaderFault : uint8_t {
  kNone,
  kMagic,
  kVersion,
  kCrc,
  kNoFrames,
  kDepth,
  kPanelCount,
  kPanelMask,
};

bool has_magic(const uint8_t* bytes);

/// Both take kHeaderSize bytes. `header` is filled in even when a fault is returned.
HeaderFault decode_header(const uint8_t* bytes, Header& header);
void encode_header(const Header& header, uint8_t* bytes);

/// Checks the values of a header, whatever revision it was read from.
HeaderFault check_header_values(const Header& header);

uint64_t load_panel_mask(const uint8_t* bytes);

void write_frame_prefix(uint8_t* frame, uint16_t index);
bool has_frame_marker(const uint8_t* frame);
uint16_t stored_frame_index(const uint8_t* frame);
uint16_t stored_frame_crc(const uint8_t* frame, size_t frame_size);

/// What a controller asks of a frame before showing it: the marker and the CRC-16.
bool frame_is_intact(const uint8_t* frame, size_t frame_size);

}  // namespace patc::g6
