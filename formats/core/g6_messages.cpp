#include "formats/core/g6_messages.h"

#include <algorithm>

#include "formats/core/card_rules.h"
#include "formats/core/endian.h"

namespace patc::g6 {
namespace {

constexpr size_t kRenameHeadSize = 4;
constexpr size_t kUploadHeadSize = 11;
constexpr size_t kPanelFirmwareHeadSize = 9;
constexpr size_t kPatternInfoSize = 12;
constexpr size_t kTrialSize = 11;
constexpr size_t kFirstSetTrialSize = 8;

Message opcode_first(Opcode opcode) { return Message().u8(static_cast<uint8_t>(opcode)); }

/// A message of `size` bytes whose parameters start at `parameters_at`.
Framing framed(ByteView bytes, size_t size, size_t opcode_at, size_t parameters_at) {
  if (bytes.size < size) return {Framing::Kind::kIncomplete, size, {}};
  const ByteView parameters{bytes.data + parameters_at, size - parameters_at};
  const Request request{static_cast<Opcode>(bytes[opcode_at]), parameters, opcode_at == 0};
  return {Framing::Kind::kRequest, size, request};
}

Framing frame_stream(ByteView bytes) {
  const size_t frame_size = bytes.size < kStreamHeadSize ? 0 : load_le16(bytes.data + 1);
  return framed(bytes, kStreamHeadSize + frame_size, 0, kStreamHeadSize);
}

Framing frame_rename(ByteView bytes) {
  if (bytes.size < kRenameHeadSize) return {Framing::Kind::kIncomplete, kRenameHeadSize, {}};
  const size_t name_size = bytes[kRenameHeadSize - 1];
  if (name_size == 0 || name_size > card::kMaxFileNameBytes) {
    return {Framing::Kind::kNoise, kRenameHeadSize, {}};
  }
  return framed(bytes, kRenameHeadSize + name_size, 0, 1);
}

}  // namespace

Message& Message::u8(uint8_t value) {
  if (size_ < kCapacity) bytes_[size_++] = value;
  return *this;
}

Message& Message::bytes(ByteView more) {
  for (const uint8_t byte : more) u8(byte);
  return *this;
}

Message& Message::decimal(uint32_t value, int width) {
  if (value >= 10 || width > 1) decimal(value / 10, width - 1);
  return u8('0' + value % 10);
}

Message encode_request(Opcode opcode, const Message& parameters) {
  return Message()
      .u8(static_cast<uint8_t>(1 + parameters.size()))
      .u8(static_cast<uint8_t>(opcode))
      .bytes(parameters.view());
}

Message encode_rename(uint16_t pattern_id, std::string_view name) {
  return opcode_first(Opcode::kRename)
      .u16(pattern_id)
      .u8(static_cast<uint8_t>(name.size()))
      .text(name);
}

Message encode_stream_head(uint16_t size) { return opcode_first(Opcode::kStreamFrame).u16(size); }

Message encode_upload_head(uint16_t pattern_id, uint64_t size) {
  return opcode_first(Opcode::kUpload).u16(pattern_id).u64(size);
}

Framing frame_request(ByteView bytes, CommandSet commands) {
  if (bytes.size == 0) return {Framing::Kind::kIncomplete, 1, {}};
  const uint8_t first = bytes[0];
  if (first == 0) return {Framing::Kind::kPadding, 1, {}};
  if (first <= 1 + kMaxParameterBytes) return framed(bytes, 1 + first, 1, 2);

  const auto opcode = static_cast<Opcode>(first);
  if (opcode == Opcode::kStreamFrame) return frame_stream(bytes);
  if (commands == CommandSet::kCurrent) {
    if (opcode == Opcode::kRename) return frame_rename(bytes);
    if (opcode == Opcode::kUpload) return framed(bytes, kUploadHeadSize, 0, 1);
    if (opcode == Opcode::kUploadPanelFirmware) return framed(bytes, kPanelFirmwareHeadSize, 0, 1);
  }
  return {Framing::Kind::kNoise, 1, {}};
}

uint64_t upload_size(const Request& request) {
  const bool is_upload =
      request.opcode == Opcode::kUpload || request.opcode == Opcode::kUploadPanelFirmware;
  if (!is_upload || !request.is_opcode_first) return 0;
  return load_le64(request.parameters.end() - sizeof(uint64_t));
}

std::string_view unencodable_part(const Trial& trial, CommandSet commands) {
  if (commands == CommandSet::kCurrent) {
    const bool fits = trial.frames_per_s >= INT16_MIN && trial.frames_per_s <= INT16_MAX;
    return fits ? "" : "a rate outside -32768 to 32767";
  }
  if (trial.frames_per_s < 0 || trial.frames_per_s > UINT16_MAX) return "a rate outside 0 to 65535";
  if (trial.gain < INT8_MIN || trial.gain > INT8_MAX) return "a gain outside -128 to 127";
  if (trial.duration_ticks != 0) return "a duration";
  if (trial.brightness != 0) return "a brightness";
  return "";
}

Message encode_trial(const Trial& trial, CommandSet commands) {
  Message parameters;
  parameters.u8(static_cast<uint8_t>(trial.mode))
      .u16(trial.pattern_id)
      .u16(static_cast<uint16_t>(trial.frames_per_s));
  if (commands == CommandSet::kFirst) {
    parameters.u8(static_cast<uint8_t>(trial.gain)).u16(trial.start_frame);
    while (parameters.size() < kTrialSize) parameters.u8(0);
  } else {
    parameters.u16(trial.start_frame).u16(trial.gain).u16(trial.duration_ticks);
    if (trial.brightness != 0) parameters.u8(trial.brightness);
  }
  return encode_request(Opcode::kStartTrial, parameters);
}

std::optional<Trial> decode_trial(ByteView parameters, CommandSet commands) {
  const bool is_first_set = commands == CommandSet::kFirst;
  if (parameters.size < (is_first_set ? kFirstSetTrialSize : kTrialSize)) return std::nullopt;
  const auto u16_at = [&](size_t offset) { return load_le16(parameters.data + offset); };
  Trial trial;
  trial.mode = static_cast<PlayMode>(parameters[0]);
  trial.pattern_id = u16_at(1);
  if (is_first_set) {
    trial.frames_per_s = u16_at(3);
    trial.gain = static_cast<int16_t>((parameters[5] ^ 0x80) - 0x80);  // A signed byte.
    trial.start_frame = u16_at(6);
  } else {
    trial.frames_per_s = static_cast<int16_t>(u16_at(3));
    trial.start_frame = u16_at(5);
    trial.gain = static_cast<int16_t>(u16_at(7));
    trial.duration_ticks = u16_at(9);
    if (parameters.size > kTrialSize) trial.brightness = parameters[kTrialSize];
  }
  return trial;
}

Message encode_reply(const Reply& reply) {
  const ByteView payload{reply.payload.data, std::min(reply.payload.size, kMaxReplyPayloadBytes)};
  return Message()
      .u8(static_cast<uint8_t>(kReplyHeadSize - 1 + payload.size))
      .u8(static_cast<uint8_t>(reply.status))
      .u8(static_cast<uint8_t>(reply.opcode))
      .bytes(payload);
}

std::optional<Reply> decode_reply(ByteView bytes) {
  if (bytes.size < kReplyHeadSize || bytes.size != reply_size(bytes[0])) return std::nullopt;
  return Reply{static_cast<Status>(bytes[1]), static_cast<Opcode>(bytes[2]),
               bytes.after(kReplyHeadSize)};
}

Message encode_pattern_info(const PatternInfo& info) {
  const Header& header = info.header;
  return Message()
      .u16(header.frame_count)
      .u8(static_cast<uint8_t>(header.depth))
      .u8(header.rows)
      .u8(header.cols)
      .u8(header.arena_id)
      .u8(header.observer_id)
      .u32(info.file_size)
      .u8(info.brightness);
}

std::optional<PatternInfo> decode_pattern_info(ByteView payload) {
  if (payload.size < kPatternInfoSize) return std::nullopt;
  PatternInfo info;
  info.header.frame_count = load_le16(payload.data);
  info.header.depth = static_cast<Depth>(payload[2]);
  info.header.rows = payload[3];
  info.header.cols = payload[4];
  info.header.arena_id = payload[5];
  info.header.observer_id = payload[6];
  info.file_size = load_le32(payload.data + 7);
  info.brightness = payload[11];
  return info;
}

Message encode_identity(const Identity& identity) {
  Message payload;
  payload.u8(identity.version).u8(identity.capabilities);
  if (identity.mac) payload.bytes({identity.mac->data(), kMacSize});
  return payload;
}

std::optional<Identity> decode_identity(ByteView payload) {
  if (payload.size < 2) return std::nullopt;
  Identity identity{payload[0], payload[1], std::nullopt};
  if (payload.size >= 2 + kMacSize) {
    std::copy_n(payload.data + 2, kMacSize, identity.mac.emplace().begin());
  }
  return identity;
}

}  // namespace patc::g6
