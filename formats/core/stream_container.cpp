#include "formats/core/stream_container.h"

#include <cstring>

#include "formats/core/checksums.h"
#include "formats/core/endian.h"

namespace patc::stream {
namespace {

constexpr uint8_t kStreamMagic[kMagicSize] = {'L', 'E', 'D', 'S'};

namespace at {
constexpr size_t kVersionByte = 4;
constexpr size_t kKind = 5;
constexpr size_t kChannelCount = 6;
constexpr size_t kSampleBits = 7;
constexpr size_t kWidth = 8;
constexpr size_t kHeight = 10;
constexpr size_t kFrameCount = 12;
constexpr size_t kRate = 16;
constexpr size_t kPayloadSize = 20;
constexpr size_t kSettingsSize = 24;
constexpr size_t kSettingsCrc = 28;
constexpr size_t kHeaderCrc = 32;
}  // namespace at

}  // namespace

bool operator==(const Shape& a, const Shape& b) {
  return a.kind == b.kind && a.channel_count == b.channel_count && a.sample_bits == b.sample_bits &&
         a.width_px == b.width_px && a.height_px == b.height_px && a.payload_size == b.payload_size;
}

bool has_magic(const uint8_t* bytes) { return std::memcmp(bytes, kStreamMagic, kMagicSize) == 0; }

void encode_header(const Header& header, uint8_t* bytes) {
  std::memcpy(bytes, kStreamMagic, kMagicSize);
  bytes[at::kVersionByte] = kVersion;
  bytes[at::kKind] = static_cast<uint8_t>(header.shape.kind);
  bytes[at::kChannelCount] = header.shape.channel_count;
  bytes[at::kSampleBits] = header.shape.sample_bits;
  store_le16(bytes + at::kWidth, header.shape.width_px);
  store_le16(bytes + at::kHeight, header.shape.height_px);
  store_le32(bytes + at::kFrameCount, header.frame_count);
  store_le32(bytes + at::kRate, header.rate_millihertz);
  store_le32(bytes + at::kPayloadSize, header.shape.payload_size);
  store_le32(bytes + at::kSettingsSize, header.settings_size);
  store_le32(bytes + at::kSettingsCrc, header.settings_crc);
  store_le32(bytes + at::kHeaderCrc, crc32(bytes, at::kHeaderCrc));
}

Status decode_header(const uint8_t* bytes, Header& header) {
  if (!has_magic(bytes)) return Status::kNotAStream;
  if (bytes[at::kVersionByte] != kVersion) return Status::kUnknownVersion;
  const Header stored{{static_cast<Kind>(bytes[at::kKind]), bytes[at::kChannelCount],
                       bytes[at::kSampleBits], load_le16(bytes + at::kWidth),
                       load_le16(bytes + at::kHeight), load_le32(bytes + at::kPayloadSize)},
                      load_le32(bytes + at::kFrameCount),
                      load_le32(bytes + at::kRate),
                      load_le32(bytes + at::kSettingsSize),
                      load_le32(bytes + at::kSettingsCrc)};
  constexpr int kMaxSampleBits = 16;
  if (load_le32(bytes + at::kHeaderCrc) != crc32(bytes, at::kHeaderCrc) ||
      stored.frame_count == 0 || stored.frame_count > kMaxFrameCount ||
      stored.shape.sample_bits > kMaxSampleBits || stored.shape.payload_size > kMaxPayloadSize ||
      stored.settings_size > kMaxSettingsSize) {
    return Status::kBadHeader;
  }
  header = stored;
  return Status::kOk;
}

bool MemoryStorage::read(uint64_t offset, uint8_t* out, size_t size) {
  if (offset > size_ || size > size_ - offset) return false;
  std::memcpy(out, bytes_ + offset, size);
  return true;
}

Status Reader::open() {
  header_ = {};
  uint8_t bytes[kHeaderSize];
  return storage_.read(0, bytes, sizeof bytes) ? decode_header(bytes, header_)
                                               : Status::kUnreadable;
}

Status Reader::read_settings(uint8_t* out, size_t capacity) {
  if (header_.settings_size > capacity) return Status::kBufferTooSmall;
  if (!storage_.read(kHeaderSize, out, header_.settings_size)) return Status::kUnreadable;
  return crc32(out, header_.settings_size) == header_.settings_crc ? Status::kOk
                                                                   : Status::kBadSettings;
}

Status Reader::read_payload(uint32_t frame, uint8_t* out, size_t capacity) {
  const size_t size = header_.shape.payload_size;
  if (frame >= header_.frame_count) return Status::kNoSuchFrame;
  if (size > capacity) return Status::kBufferTooSmall;
  const uint64_t offset = header_.frame_offset(frame);
  uint8_t index[kFrameIndexSize];
  uint8_t crc[kCrcSize];
  if (!storage_.read(offset, index, sizeof index) ||
      !storage_.read(offset + sizeof index, out, size) ||
      !storage_.read(offset + sizeof index + size, crc, sizeof crc)) {
    return Status::kUnreadable;
  }
  const bool is_intact =
      load_le32(index) == frame && load_le32(crc) == crc32(out, size, crc32(index, sizeof index));
  return is_intact ? Status::kOk : Status::kBadFrame;
}

}  // namespace patc::stream
