#include "firmware/players/strip_probe.h"

#include <gmock/gmock.h>

#include "firmware/chip_models/strip_board_model.h"

namespace patc::test {
namespace {

using ::testing::IsEmpty;

TEST(StripProbe, BisectionFindsEveryLengthInTwelveQuestions) {
  for (int length = 0; length <= 1536; ++length) {
    int question_count = 0;
    const int found = players::bisect_byte_count([&](int first, int /*count*/) {
      ++question_count;
      return first < length;
    });
    ASSERT_EQ(found, length);
    ASSERT_LE(question_count, 12);
  }
}

TEST(StripProbe, GuessesThreeBytePixelsUnlessOnlyFourFit) {
  const std::tuple<int, int, int, bool> cases[] = {
      {0, 0, 3, true}, {9, 3, 3, true}, {8, 2, 4, true}, {12, 4, 3, true}, {10, 4, 3, false}};
  for (const auto& [byte_count, pixel_count, pixel_size, fits] : cases) {
    players::StripChannel channel;
    EXPECT_EQ(players::guess_pixels(byte_count, channel), fits);
    EXPECT_EQ(channel.pixel_count, pixel_count);
    EXPECT_EQ(channel.format.size, pixel_size);
  }
}

TEST(StripProbe, ReadsTheCurrentThroughNoiseAndSpikes) {
  models::StripBoardModel board;
  board.strip(0).extend(1, {.idle_ma = 9975});
  board.wait_us(1);
  EXPECT_NEAR(players::measure_current(board, 11), 1862, 1);
  EXPECT_NEAR(players::measure_current(board, 13), 7447, 1);
}

TEST(StripProbe, DiscoversLengthsFromTheCurrentAndLeavesAllDark) {
  models::StripBoardModel board;
  board.strip(0).extend(1);
  board.strip(3).extend(512);
  board.strip(6).extend(143, {"GRBW"});
  board.strip(9).extend(30, {"GRBW"});
  board.strip(15).extend(61, {.colour_ma = 3, .idle_ma = 0.3});
  const double dark_ma = board.current_ma();

  players::StripChannels channels;
  EXPECT_EQ(players::discover_strips(board, channels), 0);
  // The 120 bytes of channel 9 are as well 40 pixels of three.
  const int pixel_counts[] = {1, 0, 0, 512, 0, 0, 143, 0, 0, 40, 0, 0, 0, 0, 0, 61};
  for (int i = 0; i < 16; ++i) {
    EXPECT_EQ(channels[i].pixel_count, pixel_counts[i]) << i;
    EXPECT_EQ(channels[i].format.size, i == 6 ? 4 : 3) << i;
  }
  EXPECT_NEAR(board.current_ma(), dark_ma, 1e-6);
  EXPECT_THAT(board.violations(), IsEmpty());
}

TEST(StripProbe, CutsTheChannelsAtTheLastPixelWithinTenAmperes) {
  models::StripBoardModel board;
  players::StripChannels channels;
  for (int i = 0; i < 16; ++i) {
    channels[i].pixel_count = i % 4 == 1 ? 100 : 0;
    board.strip(i).extend(channels[i].pixel_count);
  }
  // With these it draws 445 mA when dark. A pixel takes 42 mA, so 227 bring it to 9979 mA.
  board.strip(0).extend(20);
  EXPECT_EQ(players::limit_strip_power(board, channels), 400 - 227);
  EXPECT_EQ(channels[1].pixel_count, 100);
  EXPECT_EQ(channels[5].pixel_count, 100);
  EXPECT_EQ(channels[9].pixel_count, 27);
  EXPECT_EQ(channels[13].pixel_count, 0);
  EXPECT_NEAR(board.current_ma(), 445, 1e-6);
  EXPECT_THAT(board.violations(), IsEmpty());

  EXPECT_EQ(players::limit_strip_power(board, channels), 0);
  EXPECT_EQ(players::limit_strip_power(board, channels, 1000), 227 - 13);
}

}  // namespace
}  // namespace patc::test
