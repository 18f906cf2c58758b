#include "formats/core/g6_pattern.h"

#include <cstring>

#include "formats/core/checksums.h"
#include "formats/core/endian.h"

namespace patc::g6 {
namespace {

constexpr char kMagic[] = "G6PT";
constexpr int kFormatVersion = 2;
constexpr int kObserverBits = 0x3F;

}  // namespace

bool has_magic(const uint8_t* bytes) { return std::memcmp(bytes, kMagic, kMagicSize) == 0; }

uint64_t load_panel_mask(const uint8_t* bytes) {
  return load_le32(bytes) | uint64_t{load_le16(bytes + 4)} << 32;
}

HeaderFault check_header_values(const Header& header) {
  if (header.frame_count == 0) return HeaderFault::kNoFrames;
  if (header.depth != Depth::kTwoLevels && header.depth != Depth::kSixteenLevels) {
    return HeaderFault::kDepth;
  }
  if (header.panel_count() == 0 || header.panel_count() > kMaxPanelCount) {
    return HeaderFault::kPanelCount;
  }
  if (header.panel_mask == 0 || header.panel_mask > low_bits(header.panel_count())) {
    return HeaderFault::kPanelMask;
  }
  return HeaderFault::kNone;
}

HeaderFault decode_header(const uint8_t* bytes, Header& header) {
  namespace at = header_offset;
  header.arena_id =
      static_cast<uint8_t>((bytes[at::kVersion] & 0x0F) << 2 | bytes[at::kObserver] >> 6);
  header.observer_id = bytes[at::kObserver] & kObserverBits;
  header.frame_count = load_le16(bytes + at::kFrameCount);
  header.rows = bytes[at::kRows];
  header.cols = bytes[at::kCols];
  header.depth = static_cast<Depth>(bytes[at::kDepth]);
  header.panel_mask = load_panel_mask(bytes + at::kPanelMask);

  if (!has_magic(bytes)) return HeaderFault::kMagic;
  if (bytes[at::kVersion] >> 4 != kFormatVersion) return HeaderFault::kVersion;
  if (bytes[at::kCrc] != crc8(bytes, at::kCrc)) return HeaderFault::kCrc;
  return check_header_values(header);
}

void encode_header(const Header& header, uint8_t* bytes) {
  namespace at = header_offset;
  std::memcpy(bytes, kMagic, kMagicSize);
  bytes[at::kVersion] = static_cast<uint8_t>(kFormatVersion << 4 | (header.arena_id >> 2 & 0x0F));
  bytes[at::kObserver] =
      static_cast<uint8_t>(header.arena_id << 6 | (header.observer_id & kObserverBits));
  store_le16(bytes + at::kFrameCount, header.frame_count);
  bytes[at::kRows] = header.rows;
  bytes[at::kCols] = header.cols;
  bytes[at::kDepth] = static_cast<uint8_t>(header.depth);
  store_le32(bytes + at::kPanelMask, static_cast<uint32_t>(header.panel_mask));
  store_le16(bytes + at::kPanelMask + 4, static_cast<uint16_t>(header.panel_mask >> 32));
  bytes[at::kCrc] = crc8(bytes, at::kCrc);
}

void write_frame_prefix(uint8_t* frame, uint16_t index) {
  frame[0] = 'F';
  frame[1] = 'R';
  store_le16(frame + 2, index);
}

bool has_frame_marker(const uint8_t* frame) { return frame[0] == 'F' && frame[1] == 'R'; }

uint16_t stored_frame_index(const uint8_t* frame) { return load_le16(frame + 2); }

uint16_t stored_frame_crc(const uint8_t* frame, size_t frame_size) {
  return load_le16(frame + frame_size - kFrameCrcSize);
}

bool frame_is_intact(const uint8_t* frame, size_t frame_size) {
  return has_frame_marker(frame) &&
         crc16(frame, frame_size - kFrameCrcSize) == stored_frame_crc(frame, frame_size);
}

}  // namespace patc::g6
