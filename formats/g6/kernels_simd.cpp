#include "formats/core/checksums.h"
#include "formats/core/endian.h"
#include "formats/g6/kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "formats/g6/kernels_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

// The scalar target has one lane, so it cannot reinterpret bytes as words. Each kernel ends in a
// plain loop, which does all of the work there and the remainder elsewhere.
#undef PATC_HAS_VECTORS
#undef PATC_HAS_CLMUL
#define PATC_HAS_VECTORS (HWY_TARGET != HWY_SCALAR && HWY_TARGET != HWY_EMU128)
#define PATC_HAS_CLMUL (HWY_ARCH_X86 && HWY_TARGET <= HWY_SSE4)

HWY_BEFORE_NAMESPACE();
namespace patc::g6::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

void pack_nibbles(const uint8_t* levels, size_t count, uint8_t* out) {
  size_t i = 0;
#if PATC_HAS_VECTORS
  const hn::ScalableTag<uint8_t> bytes;
  const hn::Repartition<uint16_t, decltype(bytes)> pairs;
  const hn::Repartition<int16_t, decltype(bytes)> signed_pairs;
  const hn::Rebind<uint8_t, decltype(pairs)> half;
  for (; i + hn::Lanes(bytes) <= count; i += hn::Lanes(bytes)) {
    const auto pair = hn::BitCast(pairs, hn::LoadU(bytes, levels + i));
    const auto packed =
        hn::And(hn::Or(hn::ShiftLeft<4>(pair), hn::ShiftRight<8>(pair)), hn::Set(pairs, 0xFF));
    hn::StoreU(hn::DemoteTo(half, hn::BitCast(signed_pairs, packed)), half, out + i / 2);
  }
#endif
  for (; i < count; i += 2) out[i / 2] = static_cast<uint8_t>(levels[i] << 4 | levels[i + 1]);
}

void unpack_nibbles(const uint8_t* packed, size_t size, uint16_t* levels) {
  size_t i = 0;
#if PATC_HAS_VECTORS
  const hn::ScalableTag<uint32_t> pairs;
  const hn::Rebind<uint8_t, decltype(pairs)> bytes;
  const hn::Repartition<uint16_t, decltype(pairs)> words;
  for (; i + hn::Lanes(pairs) <= size; i += hn::Lanes(pairs)) {
    const auto byte = hn::PromoteTo(pairs, hn::LoadU(bytes, packed + i));
    const auto pair =
        hn::And(hn::Or(hn::ShiftRight<4>(byte), hn::ShiftLeft<16>(byte)), hn::Set(pairs, 0xF000F));
    hn::StoreU(hn::BitCast(words, pair), words, levels + 2 * i);
  }
#endif
  for (; i < size; ++i) {
    levels[2 * i] = packed[i] >> 4;
    levels[2 * i + 1] = packed[i] & 0x0F;
  }
}

void pack_bits(const uint8_t* levels, size_t count, uint8_t* out) {
  size_t i = 0;
#if PATC_HAS_VECTORS
  // A mask stores its first lane in the low bit, so each run of eight is reversed beforehand.
  HWY_ALIGN constexpr uint8_t kReversed[16] = {7,  6,  5,  4,  3,  2,  1, 0,
                                               15, 14, 13, 12, 11, 10, 9, 8};
  const hn::ScalableTag<uint8_t> bytes;
  const auto order = hn::LoadDup128(bytes, kReversed);
  // StoreMaskBits may write eight bytes, however few lanes there are.
  for (; i + HWY_MAX(hn::Lanes(bytes), size_t{64}) <= count; i += hn::Lanes(bytes)) {
    const auto reversed = hn::TableLookupBytes(hn::LoadU(bytes, levels + i), order);
    hn::StoreMaskBits(bytes, hn::Eq(reversed, hn::Set(bytes, 1)), out + i / 8);
  }
#endif
  for (; i < count; i += 8) {
    // The product gathers the low bits of all eight bytes in the top byte.
    out[i / 8] = static_cast<uint8_t>(load_le64(levels + i) * 0x8040201008040201 >> 56);
  }
}

uint64_t odd_parity_blocks(const uint8_t* blocks, size_t block_bytes, int block_count) {
  uint64_t odd_blocks = 0;
  for (int block = 0; block < block_count; ++block, blocks += block_bytes) {
    uint64_t sum = 0;
    size_t i = 0;
#if PATC_HAS_VECTORS
    const hn::Full128<uint8_t> bytes;
    const hn::Full128<uint64_t> words;
    if (block_bytes >= 16) {
      auto wide = hn::Zero(bytes);
      for (; i + 16 <= block_bytes; i += 16) wide = hn::Xor(wide, hn::LoadU(bytes, blocks + i));
      const auto already_summed = hn::FirstN(bytes, 16 - (block_bytes - i));
      const auto last = hn::LoadU(bytes, blocks + block_bytes - 16);
      const auto halves =
          hn::BitCast(words, hn::Xor(wide, hn::IfThenZeroElse(already_summed, last)));
      sum = hn::GetLane(hn::Xor(halves, hn::Shuffle01(halves)));
      i = block_bytes;
    }
#endif
    if (i < block_bytes) sum = xor_of(blocks, block_bytes);
    odd_blocks |= static_cast<uint64_t>(__builtin_parityll(sum)) << block;
  }
  return odd_blocks;
}

#if PATC_HAS_CLMUL
/// x to the power `exponent`, modulo the CRC's polynomial.
constexpr uint64_t power_of_x(size_t exponent) {
  uint32_t remainder = 1;
  for (size_t i = 0; i < exponent; ++i) {
    remainder = (remainder << 1 ^ (remainder >> 15) * kCrc16Polynomial) & 0xFFFF;
  }
  return remainder;
}

/// Reverses each 16 bytes, so that a message's first bit becomes the highest power of x.
template <class Words>
hn::Vec<Words> reverse_bytes(Words words, hn::Vec<hn::Repartition<uint8_t, Words>> message) {
  HWY_ALIGN constexpr uint8_t kOrder[16] = {15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0};
  const hn::Repartition<uint8_t, Words> bytes;
  return hn::BitCast(words, hn::TableLookupBytes(message, hn::LoadDup128(bytes, kOrder)));
}

/// Moves each 128-bit polynomial of `sum` on by `kBytes` of message and adds the bytes found there.
template <size_t kBytes, class Words>
hn::Vec<Words> fold(Words words, hn::Vec<Words> sum, const uint8_t* next) {
  HWY_ALIGN static constexpr uint64_t kFactors[2] = {power_of_x(8 * kBytes),
                                                     power_of_x(8 * kBytes + 64)};
  const auto factors = hn::LoadDup128(words, kFactors);
  const auto message = reverse_bytes(words, hn::LoadU(hn::Repartition<uint8_t, Words>(), next));
  return hn::Xor(hn::Xor(hn::CLMulLower(sum, factors), hn::CLMulUpper(sum, factors)), message);
}

// Carry-less multiplication shrinks the message to a shorter one with the same remainder, and the
// table finishes that. Four sums run side by side to hide the multiplier's latency.
uint16_t fast_crc16(const uint8_t* message, size_t size) {
  constexpr size_t kStride = 64;
  if (size < 2 * kStride) return crc16(message, size);
  const hn::Full128<uint8_t> bytes;
  const hn::Full128<uint64_t> words;
  const auto load = [&](size_t at)
                        HWY_ATTR { return reverse_bytes(words, hn::LoadU(bytes, message + at)); };
  HWY_ALIGN constexpr uint64_t kStart[2] = {0, uint64_t{kCrc16Start} << 48};
  auto sum0 = hn::Xor(load(0), hn::Load(words, kStart));
  auto sum1 = load(16);
  auto sum2 = load(32);
  auto sum3 = load(48);
  size_t done = kStride;
  for (; done + kStride <= size; done += kStride) {
    sum0 = fold<kStride>(words, sum0, message + done);
    sum1 = fold<kStride>(words, sum1, message + done + 16);
    sum2 = fold<kStride>(words, sum2, message + done + 32);
    sum3 = fold<kStride>(words, sum3, message + done + 48);
  }

  HWY_ALIGN uint8_t shortened[16];
  const auto store = [&](hn::Vec128<uint64_t> sum) HWY_ATTR {
    hn::Store(hn::BitCast(bytes, reverse_bytes(words, hn::BitCast(bytes, sum))), bytes, shortened);
  };
  for (const auto& later : {sum1, sum2, sum3}) {
    store(later);
    sum0 = fold<16>(words, sum0, shortened);
  }
  for (; done + 16 <= size; done += 16) sum0 = fold<16>(words, sum0, message + done);
  store(sum0);
  return crc16(message + done, size - done, crc16(shortened, sizeof shortened, 0));
}
#else
uint16_t fast_crc16(const uint8_t* message, size_t size) { return crc16(message, size); }
#endif

}  // namespace patc::g6::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace patc::g6 {

HWY_EXPORT(pack_nibbles);
HWY_EXPORT(unpack_nibbles);
HWY_EXPORT(pack_bits);
HWY_EXPORT(odd_parity_blocks);
HWY_EXPORT(fast_crc16);

void pack_nibbles(std::span<const uint8_t> levels, uint8_t* out) {
  HWY_DYNAMIC_DISPATCH(pack_nibbles)(levels.data(), levels.size(), out);
}

void unpack_nibbles(std::span<const uint8_t> packed, uint16_t* levels) {
  HWY_DYNAMIC_DISPATCH(unpack_nibbles)(packed.data(), packed.size(), levels);
}

void pack_bits(std::span<const uint8_t> levels, uint8_t* out) {
  HWY_DYNAMIC_DISPATCH(pack_bits)(levels.data(), levels.size(), out);
}

void unpack_bits(std::span<const uint8_t> packed, uint16_t* levels) {
  for (const uint8_t byte : packed) {
    for (int bit = 7; bit >= 0; --bit) *levels++ = byte >> bit & 1;
  }
}

uint64_t odd_parity_blocks(const uint8_t* blocks, size_t block_bytes, int block_count) {
  return HWY_DYNAMIC_DISPATCH(odd_parity_blocks)(blocks, block_bytes, block_count);
}

uint16_t fast_crc16(std::span<const uint8_t> bytes) {
  return HWY_DYNAMIC_DISPATCH(fast_crc16)(bytes.data(), bytes.size());
}

}  // namespace patc::g6
#endif
