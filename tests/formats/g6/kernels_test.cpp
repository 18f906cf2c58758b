#include "formats/g6/kernels.h"

#include <gtest/gtest.h>

#include <bit>
#include <random>

#include "formats/core/card_rules.h"
#include "formats/core/checksums.h"
#include "formats/core/g6_block.h"
#include "formats/io/byte_source.h"
#include "tests/support/vector_targets.h"

namespace patc::g6 {
namespace {

Bytes random_bytes(size_t size, int value_count = 256) {
  std::mt19937 random(size);
  Bytes bytes(size);
  for (uint8_t& byte : bytes) byte = random() % value_count;
  return bytes;
}

TEST(Checksums, GiveThePublishedCheckValues) {
  const auto* digits = reinterpret_cast<const uint8_t*>("123456789");
  EXPECT_EQ(crc8(digits, 9), 0xDF);
  EXPECT_EQ(crc16(digits, 9), 0x29B1);
  EXPECT_EQ(crc16(digits + 4, 5, crc16(digits, 4)), 0x29B1);
}

TEST(Checksums, ADarkPersistentBlockNeedsItsParityBit) {
  Bytes block(block_size(Depth::kTwoLevels));
  seal_block(block.data(), Depth::kTwoLevels, PanelMode::kPersistent, 0);
  EXPECT_EQ(block[0], 0x81);
  EXPECT_EQ(block[1], 0x11);
}

TEST(CardRules, ListOnlyVisiblePatFilesWithShortNames) {
  EXPECT_TRUE(card::is_listed("a.PaT"));
  EXPECT_TRUE(card::is_listed(std::string(59, 'a') + ".pat"));
  EXPECT_FALSE(card::is_listed(std::string(60, 'a') + ".pat"));
  for (const char* name : {"", ".pat", "._a.pat", "pattern.temp", "a.pat.bak"}) {
    EXPECT_FALSE(card::is_listed(name)) << name;
  }
}

TEST(G6Kernels, CrcEqualsTheTableAtEveryLength) {
  test::on_every_vector_target([] {
    const Bytes bytes = random_bytes(9800);
    for (size_t size = 0; size < bytes.size(); size += size < 400 ? 1 : 203) {
      ASSERT_EQ(fast_crc16({&bytes[1], size}), crc16(&bytes[1], size)) << size;
    }
  });
}

TEST(G6Kernels, ParityCountsEveryBitOnce) {
  test::on_every_vector_target([] {
    for (const size_t size : {3, 16, 32, 53, 203}) {
      const Bytes bytes = random_bytes(48 * size);
      uint64_t expected = 0;
      for (size_t i = 0; i < bytes.size(); ++i) {
        expected ^= static_cast<uint64_t>(std::popcount(bytes[i]) % 2) << i / size;
      }
      EXPECT_EQ(odd_parity_blocks(bytes.data(), size, 48), expected) << size;
    }
  });
}

TEST(G6Kernels, PackingPutsTheFirstPixelHighest) {
  test::on_every_vector_target([] {
    for (size_t count = 8; count <= 400; count += 8) {
      for (const size_t bits : {1, 4}) {
        const Bytes levels = random_bytes(count, 1 << bits);
        Bytes expected(count * bits / 8);
        for (size_t i = 0; i < count; ++i) {
          expected[i * bits / 8] = expected[i * bits / 8] << bits | levels[i];
        }
        Bytes packed(expected.size());
        (bits == 1 ? pack_bits : pack_nibbles)(levels, packed.data());
        ASSERT_EQ(packed, expected);

        std::vector<uint16_t> unpacked(count);
        (bits == 1 ? unpack_bits : unpack_nibbles)(packed, unpacked.data());
        ASSERT_EQ(Bytes(unpacked.begin(), unpacked.end()), levels);
      }
    }
  });
}

}  // namespace
}  // namespace patc::g6
