// Requests and replies of the G6 controller as bytes, for both ends of a link.
#pragma once

#include <array>
#include <optional>

#include "formats/core/byte_view.h"
#include "formats/core/g6_commands.h"
#include "formats/core/g6_pattern.h"

namespace patc::g6 {

inline constexpr size_t kMaxParameterBytes = 48;
inline constexpr size_t kReplyHeadSize = 3;
inline constexpr size_t kMaxReplyPayloadBytes = 196;
inline constexpr size_t kStreamHeadSize = 3;

/// A short run of bytes, built by appending little-endian values. What does not fit is dropped.
class Message {
 public:
  static constexpr size_t kCapacity = kReplyHeadSize + kMaxReplyPayloadBytes;

  Message& u8(uint8_t value);
  Message& u16(uint16_t value) { return u8(value & 0xFF).u8(value >> 8); }
  Message& u32(uint32_t value) { return u16(value & 0xFFFF).u16(value >> 16); }
  Message& u64(uint64_t value) { return u32(value & 0xFFFFFFFF).u32(value >> 32); }
  Message& bytes(ByteView more);
  Message& text(std::string_view more) { return bytes(bytes_of(more)); }
  /// As decimal digits, with leading zeros up to `width`.
  Message& decimal(uint32_t value, int width = 1);

  const uint8_t* data() const { return bytes_.data(); }
  size_t size() const { return size_; }
  const uint8_t* begin() const { return data(); }
  const uint8_t* end() const { return data() + size_; }
  ByteView view() const { return {data(), size_}; }

 private:
  std::array<uint8_t, kCapacity> bytes_;
  size_t size_ = 0;
};

// Requests

/// The usual form: length, opcode, then at most kMaxParameterBytes.
Message encode_request(Opcode opcode, const Message& parameters = Message());
Message encode_rename(uint16_t pattern_id, std::string_view name);
/// These three are followed by `size` raw bytes.
Message encode_stream_head(uint16_t size);
Message encode_upload_head(uint16_t pattern_id, uint64_t size);

/// A streamed frame is a stored one without its CRC.
constexpr size_t streamed_frame_size(int panel_count, Depth depth) {
  return kFramePrefixSize + panel_count * block_size(depth);
}

struct Request {
  Opcode opcode = Opcode::kAllOff;
  /// What follows the opcode; for a streamed frame, the frame; for an upload, its head alone.
  ByteView parameters;
  bool is_opcode_first = false;
};

struct Framing {
  enum class Kind : uint8_t { kIncomplete, kRequest, kPadding, kNoise };
  Kind kind = Kind::kIncomplete;
  /// The bytes that the message takes. While it is incomplete, the fewest that it can take.
  size_t size = 0;
  Request request;
};

/// Looks at the message that begins `bytes`.
Framing frame_request(ByteView bytes, CommandSet commands);

/// The raw bytes that follow a request from frame_request(): 0 unless it is the head of an upload.
uint64_t upload_size(const Request& request);

struct Trial {
  PlayMode mode = PlayMode::kOpenLoop;
  uint16_t pattern_id = 1;
  int32_t frames_per_s = 0;
  uint16_t start_frame = 0;
  int16_t gain = 0;             ///< Tenths of a frame per second per volt.
  uint16_t duration_ticks = 0;  ///< Of kDurationTickMs; 0 is endless.
  uint8_t brightness = 0;       ///< The panels' duty byte; 0 keeps the stored ones.
};

/// What of `trial` the command set has no room for, or nothing.
std::string_view unencodable_part(const Trial& trial, CommandSet commands);
Message encode_trial(const Trial& trial, CommandSet commands);
/// Nothing if there are too few parameters. The mode is not checked.
std::optional<Trial> decode_trial(ByteView parameters, CommandSet commands);

// Replies

struct Reply {
  Status status = Status::kOk;
  Opcode opcode = Opcode::kAllOff;
  /// Text in a refusal. For a download or archive, the u64 count of raw bytes that follow.
  ByteView payload;
};

Message encode_reply(const Reply& reply);
/// The size of the whole reply that starts with this byte.
constexpr size_t reply_size(uint8_t first_byte) { return size_t{first_byte} + 1; }
/// Nothing unless `bytes` is exactly one reply.
std::optional<Reply> decode_reply(ByteView bytes);

/// The payload of Opcode::kGetPatternInfo.
struct PatternInfo {
  Header header;  ///< Without its panel mask.
  uint32_t file_size = 0;
  uint8_t brightness = 0;  ///< Of the first block.
};

Message encode_pattern_info(const PatternInfo& info);
std::optional<PatternInfo> decode_pattern_info(ByteView payload);

/// The payload of Opcode::kGetIdentity. The first command set sends no MAC address.
struct Identity {
  uint8_t version = kProtocolVersion;
  uint8_t capabilities = 0;
  std::optional<std::array<uint8_t, kMacSize>> mac;
};

Message encode_identity(const Identity& identity);
std::optional<Identity> decode_identity(ByteView payload);

}  // namespace patc::g6
