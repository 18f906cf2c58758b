// The inner loops of encoding and checking, on the best vector unit of the machine.
#pragma once

#include <cstdint>
#include <span>

namespace patc::g6 {

/// Two levels to a byte, the first in the high nibble. The count must be even.
void pack_nibbles(std::span<const uint8_t> levels, uint8_t* out);
void unpack_nibbles(std::span<const uint8_t> packed, uint16_t* levels);

/// Eight levels to a byte, the first in the high bit. The count must be a multiple of eight.
void pack_bits(std::span<const uint8_t> levels, uint8_t* out);
void unpack_bits(std::span<const uint8_t> packed, uint16_t* levels);

/// Bit i of the result is set if the i-th of up to 64 consecutive blocks has odd parity.
uint64_t odd_parity_blocks(const uint8_t* blocks, size_t block_bytes, int block_count);

/// Equals patc::crc16.
uint16_t fast_crc16(std::span<const uint8_t> bytes);

}  // namespace patc::g6
