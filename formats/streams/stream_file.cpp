#include "formats/streams/stream_file.h"

#include <fmt/core.h>
#include <zlib.h>

#include <algorithm>
#include <cmath>

#include "formats/core/endian.h"
#include "formats/streams/g6_spi_codec.h"
#include "formats/streams/mbi5034_codec.h"
#include "formats/streams/nx4_codec.h"
#include "formats/streams/strip_codec.h"

namespace patc::stream {
namespace {

/// Equals patc::crc32, which is written for small size in place of speed.
uint32_t fast_crc32(std::span<const uint8_t> bytes) {
  return static_cast<uint32_t>(crc32_z(0, bytes.data(), bytes.size()));
}

/// Null for an unknown kind, or settings that make no sense.
std::shared_ptr<const Decoder> make_decoder(const Shape& shape, const Bytes& settings) {
  switch (shape.kind) {
    case Kind::kStrips:
      return StripCodec::from_settings(shape, settings);
    case Kind::kNx4:
      return Nx4Codec::from_settings(settings);
    case Kind::kMbi5034:
      return Mbi5034Codec::from_settings(shape, settings);
    case Kind::kG6Spi:
      return G6SpiCodec::from_settings(settings);
  }
  return nullptr;
}

std::optional<double> rate_hz_of(const Header& header) {
  if (header.rate_millihertz == 0) return std::nullopt;
  return static_cast<double>(header.rate_millihertz) / kMillihertzPerHz;
}

}  // namespace

Framing::Framing(std::shared_ptr<const Decoder> decoder, uint32_t frame_count,
                 std::optional<double> rate_hz)
    : decoder_(std::move(decoder)) {
  const Bytes settings = decoder_->settings();
  header_ = {decoder_->shape(), frame_count,
             static_cast<uint32_t>(std::llround(rate_hz.value_or(0) * kMillihertzPerHz)),
             static_cast<uint32_t>(settings.size()), fast_crc32(settings)};
}

Bytes Framing::head() const {
  Bytes bytes = decoder_->settings();
  bytes.insert(bytes.begin(), kHeaderSize, 0);
  encode_header(header_, bytes.data());
  return bytes;
}

void Framing::seal(int frame, std::span<uint8_t> stored) const {
  const size_t crc_offset = header_.shape.frame_size() - kCrcSize;
  store_le32(stored.data(), frame);
  store_le32(&stored[crc_offset], fast_crc32(stored.first(crc_offset)));
}

void Framing::check(int frame, std::span<const uint8_t> stored, FaultList& faults) const {
  const uint64_t file_offset = header_.frame_offset(frame);
  const size_t crc_offset = stored.size() - kCrcSize;
  const uint32_t crc = fast_crc32(stored.first(crc_offset));
  if (const uint32_t stored_crc = load_le32(&stored[crc_offset]); crc != stored_crc) {
    faults.add({Fault::Kind::kFrame,
                fmt::format("the CRC is 0x{:08X}, but the frame gives 0x{:08X}", stored_crc, crc),
                file_offset + crc_offset, frame});
  } else if (const int64_t index = load_le32(stored.data()); index != frame) {
    faults.add({Fault::Kind::kFrame, fmt::format("the frame calls itself frame {}", index),
                file_offset, frame});
  } else {
    decoder_->check(payload_of(stored),
                    {Fault::Kind::kUnnoticed, "", file_offset + kFrameIndexSize, frame}, faults);
  }
}

bool StreamFile::is_one(const ByteSource& bytes) {
  return bytes.size() >= kMagicSize && has_magic(bytes.head(kMagicSize).data());
}

std::unique_ptr<StreamFile> StreamFile::try_open(const SharedBytes& bytes, FaultList& faults) {
  const auto refuse = [&](Fault::Kind kind, std::string problem, uint64_t offset) {
    faults.add({kind, std::move(problem), offset});
    return nullptr;
  };
  using enum Fault::Kind;
  const Bytes head = bytes->head(kHeaderSize);
  if (head.size() < kHeaderSize) {
    return refuse(kLength, "the file ends inside its header", head.size());
  }
  Header header;
  const Status status = decode_header(head.data(), header);
  if (status == Status::kUnknownVersion) {
    return refuse(kHeader, fmt::format("unknown stream version {}", head[kMagicSize]), kMagicSize);
  }
  if (status != Status::kOk) {
    return refuse(kHeader, "the header fails its CRC, or holds impossible values", 0);
  }
  if (bytes->size() < header.frame_offset(0)) {
    return refuse(kLength, "the file ends inside its settings", bytes->size());
  }

  Bytes settings(header.settings_size);
  bytes->read(kHeaderSize, settings);
  if (fast_crc32(settings) != header.settings_crc) {
    return refuse(kHeader, "the settings fail their CRC", kHeaderSize);
  }
  const std::shared_ptr<const Decoder> decoder = make_decoder(header.shape, settings);
  if (!decoder || decoder->shape() != header.shape || decoder->settings() != settings) {
    return refuse(kHeader,
                  fmt::format("the header and the settings describe no known hardware (kind {})",
                              static_cast<int>(header.shape.kind)),
                  kHeaderSize);
  }
  auto file =
      std::make_unique<StreamFile>(bytes, Framing(decoder, header.frame_count, rate_hz_of(header)));
  file->check_length(faults);
  return file;
}

StreamFile::StreamFile(SharedBytes bytes, Framing framing)
    : bytes_(std::move(bytes)), framing_(std::move(framing)) {
  const Header& header = framing_.header();
  info_ = {.revision = "current",
           .frame_count = static_cast<int>(header.frame_count),
           .width_px = header.shape.width_px,
           .height_px = header.shape.height_px,
           .channel_count = header.shape.channel_count,
           .level_count = header.shape.level_count(),
           .rate_hz = rate_hz_of(header)};
  decoder().describe(info_);
}

ByteRange StreamFile::frame_range(int frame) const {
  return {framing_.header().frame_offset(frame), framing_.header().shape.frame_size()};
}

void StreamFile::check_frame(int frame, std::span<const uint8_t> stored, FaultList& faults) const {
  framing_.check(frame, stored, faults);
}

void StreamFile::decode_frame(std::span<const uint8_t> stored, Frame& out) const {
  decoder().decode(framing_.payload_of(stored), out);
}

std::optional<double> StreamFile::peak_current_a() const {
  const auto* strips = dynamic_cast<const StripCodec*>(&decoder());
  if (strips == nullptr) return std::nullopt;
  uint64_t peak_ua = 0;
  Bytes payload(framing_.header().shape.payload_size);
  for (int frame = 0; frame < info_.frame_count; ++frame) {
    bytes_->read(frame_range(frame).offset + kFrameIndexSize, payload);
    peak_ua = std::max(peak_ua, strips->current_ua(payload));
  }
  return static_cast<double>(peak_ua) / 1e6;
}

}  // namespace patc::stream
