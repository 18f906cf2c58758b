// The checks that guard G6 headers, frames and panel blocks.
#pragma once

#include <cstddef>
#include <cstdint>

namespace patc {

inline constexpr uint16_t kCrc16Polynomial = 0x1021;
inline constexpr uint16_t kCrc16Start = 0xFFFF;

/// CRC-8/AUTOSAR.
uint8_t crc8(const uint8_t* bytes, size_t size);

/// CRC-16/CCITT-FALSE. Pass an earlier result as `crc` to continue it.
uint16_t crc16(const uint8_t* bytes, size_t size, uint16_t crc = kCrc16Start);

/// CRC-32 as in ZIP and PNG. Pass an earlier result as `crc` to continue it.
uint32_t crc32(const uint8_t* bytes, size_t size, uint32_t crc = 0);

uint8_t xor_of(const uint8_t* bytes, size_t size);

inline bool has_odd_parity(const uint8_t* bytes, size_t size) {
  return __builtin_parity(xor_of(bytes, size)) != 0;
}

}  // namespace patc
