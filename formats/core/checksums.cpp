#include "formats/core/checksums.h"

#include <array>
#include <cstring>

namespace patc {
namespace {

constexpr uint8_t kCrc8Polynomial = 0x2F;

template <typename Word>
constexpr std::array<Word, 256> make_crc_table(Word polynomial) {
  constexpr int kBits = 8 * sizeof(Word);
  std::array<Word, 256> table{};
  for (unsigned byte = 0; byte < 256; ++byte) {
    auto crc = static_cast<Word>(byte << (kBits - 8));
    for (int bit = 0; bit < 8; ++bit) {
      crc = static_cast<Word>(crc << 1 ^ (crc >> (kBits - 1) != 0 ? polynomial : 0));
    }
    table[byte] = crc;
  }
  return table;
}

constexpr std::array<uint32_t, 256> make_crc32_table() {
  constexpr uint32_t kReflectedPolynomial = 0xEDB88320;
  std::array<uint32_t, 256> table{};
  for (uint32_t byte = 0; byte < 256; ++byte) {
    uint32_t crc = byte;
    for (int bit = 0; bit < 8; ++bit) crc = crc >> 1 ^ ((crc & 1) != 0 ? kReflectedPolynomial : 0);
    table[byte] = crc;
  }
  return table;
}

constexpr auto kCrc32Table = make_crc32_table();
constexpr auto kCrc8Table = make_crc_table(kCrc8Polynomial);
constexpr auto kCrc16Table = make_crc_table(kCrc16Polynomial);

}  // namespace

uint8_t crc8(const uint8_t* bytes, size_t size) {
  uint8_t crc = 0xFF;
  for (size_t i = 0; i < size; ++i) crc = kCrc8Table[crc ^ bytes[i]];
  return crc ^ 0xFF;
}

uint16_t crc16(const uint8_t* bytes, size_t size, uint16_t crc) {
  for (size_t i = 0; i < size; ++i) {
    crc = static_cast<uint16_t>(crc << 8 ^ kCrc16Table[crc >> 8 ^ bytes[i]]);
  }
  return crc;
}

uint32_t crc32(const uint8_t* bytes, size_t size, uint32_t crc) {
  crc = ~crc;
  for (size_t i = 0; i < size; ++i) crc = crc >> 8 ^ kCrc32Table[(crc ^ bytes[i]) & 0xFF];
  return ~crc;
}

uint8_t xor_of(const uint8_t* bytes, size_t size) {
  size_t wide = 0;
  for (; size >= sizeof wide; size -= sizeof wide, bytes += sizeof wide) {
    size_t word = 0;
    std::memcpy(&word, bytes, sizeof word);
    wide ^= word;
  }
  for (size_t i = 0; i < size; ++i) wide ^= bytes[i];
  for (size_t shift = 4 * sizeof wide; shift >= 8; shift /= 2) wide ^= wide >> shift;
  return static_cast<uint8_t>(wide);
}

}  // namespace patc
