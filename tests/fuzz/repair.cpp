#include <algorithm>

#include "formats/core/checksums.h"
#include "formats/core/endian.h"
#include "formats/core/g6_pattern.h"
#include "formats/core/stream_container.h"
#include "formats/g4/header.h"
#include "tests/fuzz/targets.h"

namespace patc::fuzz {
namespace {

/// A longer file would slow the search, so it stays cut short.
void fit_length(Bytes& file, uint64_t size) {
  constexpr uint64_t kMaxRepairedSize = 32 << 10;
  if (size <= kMaxRepairedSize) file.resize(size);
}

}  // namespace

Bytes repair_g6pt(Bytes file) {
  if (file.size() < g6::kHeaderSize) return file;
  file[g6::header_offset::kCrc] = crc8(file.data(), g6::header_offset::kCrc);
  g6::Header header;
  if (g6::decode_header(file.data(), header) != g6::HeaderFault::kNone) return file;
  fit_length(file, header.file_size());
  const size_t checked_size = header.frame_size() - g6::kFrameCrcSize;
  for (int frame = 0; header.frame_offset(frame + 1) <= file.size(); ++frame) {
    uint8_t* stored = &file[header.frame_offset(frame)];
    store_le16(stored + checked_size, crc16(stored, checked_size));
  }
  return file;
}

Bytes repair_g4(Bytes file) {
  if (file.size() < g4::kHeaderSize) return file;
  if (const auto header = g4::decode_header(std::span(file).first<g4::kHeaderSize>(), 0)) {
    fit_length(file, header->frame_offset(header->frame_count()));
  }
  return file;
}

Bytes repair_stream(Bytes file) {
  constexpr size_t kHeaderCrcOffset = stream::kHeaderSize - stream::kCrcSize;
  if (file.size() < stream::kHeaderSize || !stream::has_magic(file.data())) return file;
  store_le32(&file[kHeaderCrcOffset], crc32(file.data(), kHeaderCrcOffset));
  stream::Header header;
  if (stream::decode_header(file.data(), header) != stream::Status::kOk) return file;
  fit_length(file, header.frame_offset(header.frame_count));
  if (file.size() < header.frame_offset(0)) return file;
  header.settings_crc = crc32(file.data() + stream::kHeaderSize, header.settings_size);
  stream::encode_header(header, file.data());
  const size_t checked_size = header.shape.frame_size() - stream::kCrcSize;
  for (uint32_t frame = 0; header.frame_offset(frame + 1) <= file.size(); ++frame) {
    uint8_t* stored = &file[header.frame_offset(frame)];
    store_le32(stored, frame);
    store_le32(stored + checked_size, crc32(stored, checked_size));
  }
  return file;
}

}  // namespace patc::fuzz
