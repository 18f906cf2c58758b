#include "firmware/players/strip_player.h"

#include "firmware/chip_models/strip_board_model.h"
#include "tests/firmware/players/loaded_stream.h"

namespace patc::test {
namespace {

using players::Feed;
using players::Rgbw;
using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

class Strips : public ::testing::Test {
 protected:
  void TearDown() override { EXPECT_THAT(board.violations(), IsEmpty()); }

  void attach(int channel, int pixel_count, const char* order = "GRB") {
    board.strip(channel).extend(pixel_count, {order});
    channels[channel].pixel_count = pixel_count;
    channels[channel].format = strips::parse_pixel_format(order).value_or(strips::kGrb);
  }

  void load(const std::string& yaml) {
    stream.emplace(folder.build_bytes(yaml), board);
    player.emplace(board, board, channels, players::StripExtras{&stream->playback, inputs, 2});
    ASSERT_EQ(player->start(), stream::Status::kOk);
  }

  void run_until(uint64_t time_us) {
    if (!player) player.emplace(board, board, channels, players::StripExtras{nullptr, inputs, 2});
    while (board.now_us() < time_us) {
      if (!player->poll()) board.wait_us(time_us - board.now_us() > 20000 ? 10000 : 10);
    }
  }

  Rgbw shown(int channel, int pixel) {
    Rgbw colour{};
    for (int i = 0; i < 4; ++i) colour[i] = board.strip(channel).level(pixel, "RGBW"[i]);
    return colour;
  }

  /// `places` has the [x, y] of each LED along the wire.
  void expect_scrambled_at(int channel, const std::vector<std::array<int, 2>>& places) {
    ASSERT_EQ(board.strip(channel).pixel_count(), places.size());
    for (size_t led = 0; led < places.size(); ++led) {
      const auto [x, y] = places[led];
      EXPECT_THAT(shown(channel, led), ElementsAre(scrambled(255)(x, y, 0), scrambled(255)(x, y, 1),
                                                   scrambled(255)(x, y, 2), 0))
          << "LED " << led << " of channel " << channel;
    }
  }

  SetFolder folder;
  models::StripBoardModel board;
  players::StripChannels channels;
  players::RelayInput inputs[2] = {players::RelayInput(), players::RelayInput(strips::kRgbw)};
  std::optional<LoadedStream> stream;
  std::optional<players::StripPlayer> player;
};

TEST_F(Strips, EveryLayoutShowsItsPartOfThePicture) {
  folder.write("in.png", make_colour_png(6, 8, scrambled(255)));
  board.strip(0).extend(3);
  board.strip(0).extend(2, {"RGBW"});
  board.strip(5).extend(3, {"BRG"});
  board.strip(6).extend(4, {"GRBW"});
  for (const auto& [channel, count] : {std::pair{9, 4}, {2, 3}, {12, 5}, {13, 2}, {15, 2}}) {
    board.strip(channel).extend(count);
  }
  load(on_display(R"({ws2812: {segments: [
      {channel: 0, length: 3},
      {channel: 5, length: 3, layout: reversed, order: brg},
      {channel: 6, length: 4, layout: ring, rotate: -1, order: GRBW},
      {channel: [9, 2], length: [4, 3], layout: serpentine, turn_after: 3},
      {channel: [13, 15], length: 2, flip: [false, true], at: [1, 7]},
      {channel: 12, length: 5, layout: serpentine, turn_after: 3, direction: up, at: [4, 0]},
      {channel: 0, length: 2, order: RGBW, direction: down, at: [5, 4]}]}})",
                  "images: in.png"));
  EXPECT_TRUE(player->poll());
  expect_scrambled_at(0, {{0, 0}, {1, 0}, {2, 0}, {5, 4}, {5, 5}});
  expect_scrambled_at(5, {{2, 1}, {1, 1}, {0, 1}});
  expect_scrambled_at(6, {{3, 2}, {0, 2}, {1, 2}, {2, 2}});
  expect_scrambled_at(9, {{0, 3}, {1, 3}, {2, 3}, {2, 4}});
  expect_scrambled_at(2, {{1, 4}, {0, 4}, {0, 5}});
  expect_scrambled_at(13, {{1, 7}, {2, 7}});
  expect_scrambled_at(15, {{4, 7}, {3, 7}});
  expect_scrambled_at(12, {{4, 2}, {4, 1}, {4, 0}, {5, 0}, {5, 1}});
  EXPECT_FALSE(player->poll());
}

TEST_F(Strips, AllSixteenChannelsPlayAtFullLength) {
  board = models::StripBoardModel(1e6);
  for (int channel = 0; channel < 16; ++channel) board.strip(channel).extend(512);
  folder.write("in.png", make_colour_png(512, 16, scrambled(255)));
  load(
      on_display("{ws2812: {max_current: 400, segments: {channel: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, "
                 "10, 11, 12, 13, 14, 15], length: 512, layout: serpentine, turn_after: 512}}}",
                 "images: in.png"));
  player->poll();
  expect_same_picture(
      512, 16,
      [&](int x, int y, int c) { return board.strip(y).level(y % 2 == 0 ? x : 511 - x, "RGB"[c]); },
      scrambled(255));
  EXPECT_EQ(board.now_us(), (1536 + 28) * 10);
}

TEST_F(Strips, ADimmedFrameDrawsItsBudget) {
  attach(0, 100);
  load(
      on_display("{ws2812: {segments: {channel: 0, length: 100}, max_current: 2 A, over_budget: "
                 "dim}}",
                 "solid: {level: 255}"));
  player->poll();
  EXPECT_NEAR(board.current_ma(), 1990, 10);
}

TEST_F(Strips, ADamagedFrameIsDarkAndAShortenedChannelStaysShort) {
  attach(0, 4);
  channels[0].pixel_count = 3;
  load(on_display("{ws2812: {segments: {channel: 0, length: 4}}}", "ramp: {from: 10, to: 12}"));
  stream->damage(1);
  stream->playback.play(0, 100000);
  for (const int level : {10, 0, 12, 10}) {
    run_until(board.now_us() / 10000 * 10000 + 9000);
    EXPECT_THAT(shown(0, 2), ElementsAre(level, level, level, 0));
    EXPECT_EQ(shown(0, 3), Rgbw{});
    run_until(board.now_us() + 1000);
  }
  EXPECT_EQ(board.strip(0).frame_count(), 4);
}

TEST_F(Strips, FeedsOfEveryKindRunSideBySide) {
  for (const int channel : {0, 1, 3, 5, 6}) attach(channel, 2);
  attach(4, 2, "GRBW");
  channels[2].pixel_count = 0;
  channels[3].is_reversed = true;
  players::chain_channels(channels, {1, 2, 3, 4}, Feed::kRelay, 0, 1);
  channels[5].feed = Feed::kEmpty;
  channels[6].feed = Feed::kOnOff;
  load(on_display("{ws2812: {segments: {channel: [0, 1, 5, 6], length: 2}}}", "solid: {level: 9}"));
  board.schedule_input(0, 100, {0, 0, 0, 2, 1, 3, 5, 4, 6, 8, 7, 9, 11, 10, 12, 14, 13, 15, 99});
  run_until(2000);

  EXPECT_THAT(shown(0, 1), ElementsAre(9, 9, 9, 0));
  EXPECT_THAT(shown(1, 0), ElementsAre(1, 2, 3, 0));
  EXPECT_EQ(channels[2].feed, Feed::kEmpty);
  EXPECT_THAT(shown(3, 0), ElementsAre(10, 11, 12, 0));
  EXPECT_THAT(shown(3, 1), ElementsAre(7, 8, 9, 0));
  EXPECT_THAT(shown(4, 0), ElementsAre(13, 14, 15, 0));
  EXPECT_EQ(shown(4, 1), Rgbw{});
  EXPECT_EQ(board.strip(5).frame_count(), 0);
  EXPECT_THAT(shown(6, 1), ElementsAre(2, 2, 2, 0));
}

TEST_F(Strips, AnInputFrameEndsAfter36QuietMicroseconds) {
  attach(0, 2, "GRBW");
  players::chain_channels(channels, {0}, Feed::kRelay, 1);
  board.schedule_input(1, board.schedule_input(1, 0, {1, 2, 3, 4}) + 35, {5, 6, 7, 8});
  run_until(1000);
  EXPECT_THAT(shown(0, 1), ElementsAre(5, 6, 7, 8));

  board.schedule_input(1, board.schedule_input(1, 1000, {1, 2, 3, 4}) + 36, {5, 6, 7, 8});
  run_until(3000);
  EXPECT_THAT(shown(0, 0), ElementsAre(5, 6, 7, 8));
  EXPECT_EQ(shown(0, 1), Rgbw{});
}

TEST_F(Strips, AFastSenderNeverTearsARelayedFrame) {
  attach(0, 30);
  players::chain_channels(channels, {0}, Feed::kRelay);
  uint64_t end_us = 0;
  for (uint8_t level = 1; level <= 40; ++level) {
    end_us = board.schedule_input(0, end_us + 40, Bytes(90, level));
  }
  while (board.now_us() < end_us + 3000) {
    run_until(board.now_us() + 1);
    EXPECT_EQ(shown(0, 0), shown(0, 29));
  }
  EXPECT_THAT(shown(0, 29), ElementsAre(40, 40, 40, 0));
  EXPECT_GT(board.strip(0).frame_count(), 30);
}

TEST_F(Strips, TheOnOffFeedStepsTwiceASecondAlongItsChain) {
  attach(0, 20, "GRBW");
  attach(1, 50);
  players::chain_channels(channels, {0, 1}, Feed::kOnOff);
  run_until(499000);
  EXPECT_THAT(shown(0, 7), ElementsAre(128, 128, 128, 128));
  EXPECT_THAT(shown(0, 9), ElementsAre(0, 2, 0, 0));
  EXPECT_THAT(shown(1, 0), ElementsAre(16, 0, 0, 0));
  EXPECT_THAT(shown(1, 11), ElementsAre(0, 0, 128, 0));
  EXPECT_EQ(shown(1, 12), Rgbw{});
  EXPECT_THAT(shown(1, 44), ElementsAre(1, 1, 1, 0));
  run_until(503000);
  EXPECT_THAT(shown(0, 7), ElementsAre(0, 1, 0, 0));
  EXPECT_EQ(board.strip(0).frame_count(), 2);
}

TEST_F(Strips, ThePlayerLogsWhatItSends) {
  attach(0, 1);
  load(on_display("{ws2812: {segments: {channel: 0, length: 1}}}", "solid: {level: 1}"));
  const uint32_t counter = 0;
  players::TickLog log(counter);
  player.emplace(board, board, channels, players::StripExtras{&stream->playback, nullptr, 0, &log});
  player->start();
  player->poll();
  char text[40];
  log.peek()->to_text(text, sizeof text);
  EXPECT_STREQ(text, "sending 31 slots");
}

TEST(StripBoardModel, RejectsUnsafeSequences) {
  // Each step is a slot: 1 sends 0xFF on channel 0, . is silent, ? has data but no enable bit, and
  // ! has a fifth enable bit.
  const auto violations_of = [](std::string_view steps, double supply_ma = 100) {
    models::StripBoardModel board(supply_ma);
    board.strip(0).extend(2);
    for (const char step : steps) {
      players::Slot slot{};
      slot[0] = step == '1' ? 0x01 : step == '!' ? 0x10 : 0;
      slot[16] = step == '1' || step == '?' ? 0xFF : 0;
      board.send_slot(slot.data());
    }
    board.wait_us(280);
    return board.violations();
  };
  EXPECT_THAT(violations_of("111" + std::string(28, '.') + "111"), IsEmpty());
  EXPECT_THAT(violations_of("111" + std::string(27, '.') + "111"), Contains(HasSubstr("gap")));
  EXPECT_THAT(violations_of("?"), Contains(HasSubstr("neither a 0 nor a 1")));
  EXPECT_THAT(violations_of("?"), Contains(HasSubstr("disabled channel")));
  EXPECT_THAT(violations_of("!"), Contains(HasSubstr("enable word")));
  EXPECT_THAT(violations_of("1111"), Contains(HasSubstr("inside a pixel")));
  EXPECT_THAT(violations_of("111111"), Contains(HasSubstr("supply")));
}

}  // namespace
}  // namespace patc::test
