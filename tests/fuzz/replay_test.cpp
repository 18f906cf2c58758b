#include <gtest/gtest.h>

#include <random>

#include "tests/fuzz/targets.h"

namespace patc::fuzz {
namespace {

class Replay : public testing::TestWithParam<FuzzTarget> {};

TEST_P(Replay, SeedsAreSoundAndDamageBreaksNoInvariant) {
  const FuzzTarget& target = GetParam();
  const Seeds seeds = target.make_seeds();
  ASSERT_FALSE(seeds.empty());
  target.run({});
  std::minstd_rand random;
  for (size_t i = 0; i < seeds.size(); ++i) {
    SCOPED_TRACE("seed " + std::to_string(i));
    Bytes input = seeds[i];
    EXPECT_TRUE(target.run(input));
    input[random() % input.size()] ^= 1 << random() % 8;
    EXPECT_NO_THROW(target.run(input));
    input.resize(random() % input.size());
    EXPECT_NO_THROW(target.run(input));
  }
}

INSTANTIATE_TEST_SUITE_P(Fuzz, Replay,
                         testing::ValuesIn(all_targets().begin(), all_targets().end()),
                         [](const auto& each) { return std::string(each.param.name); });

TEST(Fuzz, RepairTakesADamagedFilePastItsChecksums) {
  Bytes pattern = g6pt_seeds().at(0);
  pattern.at(5) ^= 1;   // The observer id.
  pattern.at(30) ^= 3;  // Two bits of pixels, which keep the parity.
  EXPECT_FALSE(read_recording(pattern));
  EXPECT_TRUE(read_recording(repair_g6pt(pattern)));

  Bytes stream = streams_seeds().at(0);
  stream.at(16) ^= 1;  // The rate.
  stream.back() ^= 1;
  EXPECT_FALSE(read_recording(stream));
  EXPECT_TRUE(read_recording(repair_stream(stream)));
}

}  // namespace

void PrintTo(const FuzzTarget& target, std::ostream* out) { *out << target.name; }

}  // namespace patc::fuzz
