#include "tests/firmware/controller/wire.h"

#include "formats/core/g6_pattern.h"

namespace patc::test {

Bytes hex(std::string_view text) {
  Bytes bytes;
  for (size_t i = 0; i < text.size(); i += 3) {
    bytes.push_back(std::stoi(std::string(text.substr(i, 2)), nullptr, 16));
  }
  return bytes;
}

std::string to_hex(const Bytes& bytes) {
  constexpr std::string_view kDigits = "0123456789ABCDEF";
  std::string text;
  for (const uint8_t byte : bytes) text += {' ', kDigits[byte >> 4], kDigits[byte & 15]};
  return text.erase(0, 1);
}

Bytes operator+(Bytes head, const Bytes& tail) {
  head.insert(head.end(), tail.begin(), tail.end());
  return head;
}

Bytes arbitrary_bytes(size_t count, uint32_t seed) {
  Bytes bytes(count);
  for (uint8_t& byte : bytes) byte = (seed = seed * 1664525 + 1013904223) >> 24;
  return bytes;
}

Bytes trial(const TrialFields& fields) {
  Bytes request = hex(fields.duty < 0 ? "0C 08" : "0D 08") + little_endian(fields.mode, 1);
  for (const int value :
       {fields.id, fields.rate, fields.start, fields.gain, fields.duration_ticks}) {
    request = request + little_endian(value, 2);
  }
  return request + little_endian(fields.duty, fields.duty < 0 ? 0 : 1);
}

Bytes with_u16(uint8_t opcode, int value) { return Bytes{3, opcode} + little_endian(value, 2); }

Bytes upload_head(int id, int64_t size) {
  return hex("85") + little_endian(id, 2) + little_endian(size, 8);
}

Bytes upload(int id, const Bytes& data) { return upload_head(id, std::ssize(data)) + data; }

Bytes rename_to(int id, std::string_view name) {
  return hex("83") + little_endian(id, 2) + little_endian(std::ssize(name), 1) +
         Bytes(name.begin(), name.end());
}

Bytes streamed(const Bytes& pattern, int frame) {
  g6::Header header;
  g6::decode_header(pattern.data(), header);
  const auto first = pattern.begin() + header.frame_offset(frame);
  const int size = header.frame_size() - g6::kFrameCrcSize;
  return hex("32") + little_endian(size, 2) + Bytes(first, first + size);
}

int64_t Heard::number(size_t offset, int byte_count) const {
  int64_t value = 0;
  for (int i = 0; i < byte_count; ++i) value |= int64_t{payload.at(offset + i)} << 8 * i;
  return value;
}

Heard parse_reply(const Bytes& bytes) {
  if (bytes.size() < 3 || bytes[0] < 2 || bytes.size() <= bytes[0]) return {};
  const auto end = bytes.begin() + 1 + bytes[0];
  return {bytes[1], bytes[2], Bytes(bytes.begin() + 3, end), Bytes(end, bytes.end())};
}

}  // namespace patc::test
