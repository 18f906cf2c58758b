// The container of precomputed streams: a header, the hardware's settings, then frames of one size.
// docs/stream-container.md draws the bytes.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace patc::stream {

inline constexpr std::string_view kExtension = ".leds";
inline constexpr uint8_t kVersion = 1;
inline constexpr size_t kMagicSize = 4;
inline constexpr size_t kHeaderSize = 36;
inline constexpr size_t kFrameIndexSize = 4;
inline constexpr size_t kCrcSize = 4;
inline constexpr uint32_t kMaxFrameCount = 0x7FFFFFFF;
inline constexpr uint32_t kMaxSettingsSize = 1 << 20;
inline constexpr uint32_t kMaxPayloadSize = 1 << 20;
inline constexpr uint32_t kMillihertzPerHz = 1000;

enum class Kind : uint8_t { kStrips = 1, kNx4 = 2, kMbi5034 = 3, kG6Spi = 4 };

/// What follows from the hardware alone.
struct Shape {
  Kind kind = Kind::kStrips;
  uint8_t channel_count = 0;
  uint8_t sample_bits = 0;
  uint16_t width_px = 0;
  uint16_t height_px = 0;
  uint32_t payload_size = 0;

  constexpr int level_count() const { return 1 << sample_bits; }
  constexpr size_t frame_size() const { return kFrameIndexSize + payload_size + kCrcSize; }
};

bool operator==(const Shape& a, const Shape& b);

struct Header {
  Shape shape;
  uint32_t frame_count = 0;
  uint32_t rate_millihertz = 0;  ///< 0: not stated.
  uint32_t settings_size = 0;
  uint32_t settings_crc = 0;

  constexpr uint64_t frame_offset(uint32_t frame) const {
    return kHeaderSize + settings_size + uint64_t{frame} * shape.frame_size();
  }
};

enum class Status : uint8_t {
  kOk,
  kUnreadable,  ///< The storage failed, or the file is cut short.
  kNotAStream,
  kUnknownVersion,
  kBadHeader,
  kBadSettings,
  kBadFrame,
  kNoSuchFrame,
  kBufferTooSmall,
  kOtherHardware,
};

/// Takes kMagicSize bytes.
bool has_magic(const uint8_t* bytes);

/// Both take kHeaderSize bytes.
void encode_header(const Header& header, uint8_t* bytes);
Status decode_header(const uint8_t* bytes, Header& header);

/// Where a stream is kept: a file on a card, or flash.
class Storage {
 public:
  /// Fills all of `out`, or returns false.
  virtual bool read(uint64_t offset, uint8_t* out, size_t size) = 0;

 protected:
  ~Storage() = default;
};

/// A stream in memory, such as the array of a generated C header.
class MemoryStorage final : public Storage {
 public:
  MemoryStorage(const uint8_t* bytes, size_t size) : bytes_(bytes), size_(size) {}
  bool read(uint64_t offset, uint8_t* out, size_t size) override;

 private:
  const uint8_t* bytes_;
  size_t size_;
};

/// Reads any frame directly, and checks all that it reads. After a status other than kOk, the
/// buffer's content is unspecified.
class Reader {
 public:
  explicit Reader(Storage& storage) : storage_(storage) {}

  /// Comes first. Until it succeeds, the stream has no frames.
  Status open();
  const Header& header() const { return header_; }

  Status read_settings(uint8_t* out, size_t capacity);
  Status read_payload(uint32_t frame, uint8_t* out, size_t capacity);

 private:
  Storage& storage_;
  Header header_;
};

}  // namespace patc::stream
