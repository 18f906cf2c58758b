// Little-endian integers at any alignment.
#pragma once

#include <cstdint>

namespace patc {

constexpr uint16_t load_le16(const uint8_t* bytes) {
  return static_cast<uint16_t>(bytes[0] | bytes[1] << 8);
}
constexpr uint32_t load_le32(const uint8_t* bytes) {
  return load_le16(bytes) | uint32_t{load_le16(bytes + 2)} << 16;
}
constexpr uint64_t load_le64(const uint8_t* bytes) {
  return load_le32(bytes) | uint64_t{load_le32(bytes + 4)} << 32;
}

constexpr void store_le16(uint8_t* bytes, uint16_t value) {
  bytes[0] = static_cast<uint8_t>(value);
  bytes[1] = static_cast<uint8_t>(value >> 8);
}
constexpr void store_le32(uint8_t* bytes, uint32_t value) {
  store_le16(bytes, static_cast<uint16_t>(value));
  store_le16(bytes + 2, static_cast<uint16_t>(value >> 16));
}
constexpr void store_le64(uint8_t* bytes, uint64_t value) {
  store_le32(bytes, static_cast<uint32_t>(value));
  store_le32(bytes + 4, static_cast<uint32_t>(value >> 32));
}

}  // namespace patc
