#include "formats/core/checksums.h"
#include "tests/firmware/controller/rig.h"

namespace patc::test {
namespace {

Bytes with_header_byte(Bytes pattern, size_t offset, uint8_t value) {
  pattern[offset] = value;
  pattern[17] = crc8(pattern.data(), 17);
  return pattern;
}

TEST(Playback, OpenLoopMovesAtItsRateInEitherDirection) {
  Rig rig({scrambled_pattern(5)});
  const std::pair<int, std::vector<int>> cases[] = {
      {10, {2, 3, 4, 0, 1}}, {-10, {2, 1, 0, 4, 3}}, {0, {2, 2, 2}}, {30, {2, 0, 3}}};
  for (const auto& [rate, frames] : cases) {
    rig.accept(trial({.rate = rate, .start = 7}));
    for (const int frame : frames) {
      EXPECT_TRUE(rig.shows(speckle, frame)) << rate;
      rig.run_for(100 * kMs);
    }
  }
}

TEST(Playback, OpenLoopSkipsAheadAfterADelayAndReadsOneFrame) {
  Rig rig({scrambled_pattern(7, 2)});
  rig.accept(trial({.rate = -32768}));
  rig.card.read_count = 0;
  rig.jump(10 * kSeconds);
  EXPECT_EQ(rig.position(), 7 - 327680 % 7);
  EXPECT_EQ(rig.card.read_count, 1);
}

TEST(Playback, EveryFrameGetsTheSameNumberOfRefreshes) {
  Rig rig({scrambled_pattern(2)});
  rig.system.set_cost_of_reading_us(3);
  std::string shown;
  rig.board.on_frame = [&] { shown += rig.shows(speckle, 0) ? 'a' : 'b'; };
  rig.accept(trial({.rate = 100}));
  while (shown.size() < 120) rig.jump(23);
  for (size_t i = 0; i < shown.size(); i += 6) ASSERT_EQ(shown.substr(i, 6), "aaabbb") << shown;
}

TEST(Playback, OpenLoopDoesNotDriftInAnHourAcrossAClockWrap) {
  constexpr int kFrameCount = 101;
  Rig rig({make_pattern(header_for("G6_2x10", 2, kFrameCount),
                        [](int frame, int x, int) { return x == frame ? 1 : 0; })});
  for (const int rate : {333, -7}) {
    rig.jump(0xF0000000U - rig.system.clock_us());
    rig.accept(trial({.rate = rate}));
    int64_t elapsed_us = 0;
    for (int pass = 0; elapsed_us < 3600 * kSeconds; ++pass) {
      const int64_t gap_us = 4 * kMs + pass * 104729LL % (900 * kMs);
      rig.jump(gap_us);
      elapsed_us += gap_us;
      const int frame = (elapsed_us * rate / kSeconds % kFrameCount + kFrameCount) % kFrameCount;
      ASSERT_EQ(rig.board.level(frame, 0), 15) << rate << " frames/s, " << elapsed_us << " us";
    }
    EXPECT_LT(rig.system.clock_us(), 0xF0000000U);
  }
}

TEST(Playback, ClosedLoopIntegratesVoltsTimesGainOverTen) {
  struct Case {
    int level_mv, gain, scale, frame_after_two_s;
  };
  for (const Case& each :
       {Case{1000, 10, 1, 2}, Case{2500, -20, 1, 40}, Case{-3000, -35, 1, 21}, Case{0, 32767, 1, 0},
        Case{499, 10, 1, 0}, Case{100, 1, 100, 2}, Case{10000, 32767, 1, 65534 % 50}}) {
    Rig rig({scrambled_pattern(50, 2)}, {.closed_loop_scale = each.scale});
    rig.board.set_input_mv(0, each.level_mv);
    rig.accept(trial({.mode = 4, .rate = 99, .gain = each.gain}));
    rig.run_for(2 * kSeconds);
    EXPECT_EQ(rig.position(), each.frame_after_two_s) << each.level_mv << " mV";
    EXPECT_EQ(rig.board.sample_count, 1000);
  }
}

TEST(Playback, ClosedLoopReturnsToItsStartWhenTheInputReverses) {
  Rig rig({scrambled_pattern(9, 2)});
  rig.accept(trial({.mode = 4, .start = 4, .gain = 70}));
  for (const auto& [level_mv, frame] : {std::pair{1000, 7}, std::pair{-1000, 4}}) {
    rig.board.set_input_mv(0, level_mv);
    rig.run_for(500 * kMs);
    EXPECT_EQ(rig.position(), frame);
  }
}

TEST(Playback, RefreshesAtTheRateOfTheDepthUntilTheHostSetsOne) {
  Rig rig({scrambled_pattern(1, 16), scrambled_pattern(1, 2)});
  const auto frames_in_a_second = [&](int id) {
    rig.accept(with_u16(0x03, id));
    rig.accept("01 34");
    rig.board.frame_count = 0;
    rig.run_for(kSeconds);
    EXPECT_EQ(rig.accept("01 33").number(0, 4), rig.board.frame_count);
    EXPECT_EQ(rig.accept("01 17").number(0, 2), rig.board.frame_count);
    return rig.board.frame_count;
  };
  EXPECT_EQ(frames_in_a_second(1), 300);
  EXPECT_EQ(frames_in_a_second(2), 1000);
  rig.accept(with_u16(0x16, 77));
  EXPECT_EQ(frames_in_a_second(1), 77);
  EXPECT_EQ(frames_in_a_second(2), 77);
}

TEST(Playback, AllOffSendsThreeDarkPersistentFramesThenNothing) {
  Rig rig({scrambled_pattern(2)});
  rig.accept("02 1B 02");
  rig.accept("01 FF");
  EXPECT_TRUE(rig.shows([](int, int, int) { return 15; }));
  EXPECT_EQ(rig.board.panel(1, 9).duty(), 255);
  rig.board.frame_count = 0;
  rig.accept("01 00");
  rig.run_for(kSeconds);
  EXPECT_TRUE(rig.is_dark());
  EXPECT_EQ(rig.board.frame_count, 3);
  EXPECT_EQ(rig.board.panel(1, 9).opcode(), 0x11);
  EXPECT_EQ(rig.board.panel(1, 9).duty(), 0);
}

TEST(Playback, BootDarkensPanelsThatWereLit) {
  Rig rig(std::vector<Bytes>{});
  rig.accept("01 FF");
  rig.boot();
  EXPECT_TRUE(rig.is_dark());
}

TEST(Playback, PanelModeAppliesAtOnceToAllButTheGlyph) {
  const Bytes two_levels = scrambled_pattern(1, 2);
  Rig rig({scrambled_pattern(1)});
  for (const auto& [request, opcode] : {std::pair{with_u16(0x03, 1), 0x30},
                                        {hex("01 FF"), 0x30},
                                        {streamed(two_levels, 0), 0x10}}) {
    rig.accept(request);
    for (const uint8_t mode : {0, 1, 2, 3}) {
      rig.accept({0x02, 0x1B, mode});
      rig.run_for(4 * kMs);
      EXPECT_EQ(rig.board.panel(1, 7).opcode(), opcode + mode);
    }
  }
  rig.ask("01 71");
  rig.accept("02 1B 02");
  rig.run_for(4 * kMs);
  EXPECT_EQ(rig.board.panel(1, 7).opcode(), 0x30);
}

TEST(Playback, TrialDutyLastsForTheTrialAndTouchesCardFramesOnly) {
  const Bytes pattern = scrambled_pattern(2);
  Rig rig({pattern});
  const auto duty_after = [&](const Bytes& requests) {
    rig.accept(trial({.mode = 3, .duty = 33}));
    rig.ask(requests);
    rig.run_for(4 * kMs);
    return int{rig.board.panel(0, 6).duty()};
  };
  EXPECT_EQ(duty_after(with_u16(0x70, 1)), 33);
  EXPECT_EQ(duty_after(hex("02 1B 00")), 33);
  EXPECT_EQ(duty_after(streamed(pattern, 0)), 128);
  EXPECT_EQ(duty_after(hex("01 FF")), 255);
  EXPECT_EQ(duty_after(hex("01 30") + with_u16(0x70, 1)), 128);
  EXPECT_EQ(duty_after(with_u16(0x03, 1)), 128);
  EXPECT_EQ(duty_after(trial({.duty = 0})), 128);
  EXPECT_EQ(duty_after(trial({})), 128);
}

TEST(Playback, DurationEndsItsOwnTrialAndNothingLater) {
  const Bytes pattern = scrambled_pattern(2);
  Rig rig({pattern});
  const auto is_dark_in_the_end = [&](const Bytes& requests) {
    rig.accept(trial({.mode = 3, .duration_ticks = 25}));
    rig.ask(requests);
    rig.run_for(250 * kMs - 1);
    EXPECT_FALSE(rig.is_dark());
    rig.run_for(1);
    return static_cast<bool>(rig.is_dark());
  };
  EXPECT_TRUE(is_dark_in_the_end({}));
  EXPECT_TRUE(is_dark_in_the_end(with_u16(0x70, 1)));
  EXPECT_FALSE(is_dark_in_the_end(hex("01 30 01 FF")));
  EXPECT_FALSE(is_dark_in_the_end(hex("01 FF")));
  EXPECT_FALSE(is_dark_in_the_end(streamed(pattern, 0)));
  EXPECT_FALSE(is_dark_in_the_end(trial({})));
}

TEST(Playback, PositionCommandWorksAfterAStopAStreamOrAGlyph) {
  Rig rig({scrambled_pattern(3)});
  for (const Bytes& request : {hex("01 30"), streamed(scrambled_pattern(1, 2), 0), hex("01 71")}) {
    rig.accept(trial({.rate = 50}));
    rig.ask(request);
    rig.accept(with_u16(0x70, 2));
    rig.run_for(kSeconds);
    EXPECT_TRUE(rig.shows(speckle, 2));
  }
}

TEST(Playback, StreamedFrameOfTheWrongSizeTurnsTheArenaOff) {
  Rig rig(std::vector<Bytes>{});
  for (const int size : {0, 1063, 4066, 8124}) {
    rig.accept("01 FF");
    const Heard heard = rig.ask(hex("32") + little_endian(size, 2) + Bytes(size, 1));
    EXPECT_EQ(heard.status, 1);
    EXPECT_EQ(heard.text(), "frame size must be 1064 or 4064");
    EXPECT_TRUE(rig.is_dark());
  }
}

TEST(Playback, EachFaultOfAFileRaisesItsCode) {
  const Bytes good = scrambled_pattern(2);
  Bytes bad_crc = good;
  bad_crc[17] ^= 1;
  const std::pair<Bytes, int> cases[] = {
      {{}, 5},
      {Bytes(good.begin(), good.begin() + 17), 5},
      {Bytes(good.begin(), good.begin() + 4083), 5},
      {bad_crc, 6},
      {with_header_byte(good, 0, 'g'), 6},
      {with_header_byte(good, 4, 0x10), 6},
      {with_header_byte(good, 6, 0), 6},
      {with_header_byte(good, 10, 3), 6},
      {with_header_byte(good, 18, 'f'), 7},
      {with_header_byte(good, 9, 200), 8},
      {with_header_byte(good, 16, 1), 8},
      {scrambled_pattern(1, 16, "G6_4x10"), 8},
      {with_header_byte(good, 11, 0), 0},
      {with_header_byte(good, 5, 0xFF), 0},
  };
  for (const auto& [file, code] : cases) {
    Rig rig({file, good});
    rig.accept(with_u16(0x03, 2));
    EXPECT_EQ(rig.ask(trial({})).status, code == 0 ? 0 : 1);
    EXPECT_EQ(rig.glyph(), code) << file.size();
    // Not the pattern from before.
    if (code != 0) {
      EXPECT_EQ(rig.ask(with_u16(0x70, 0)).status, 1);
    }
  }
}

TEST(Playback, DamagedFrameNeverReachesAPanel) {
  for (const size_t offset : {0, 2, 5, 2000, 4063, 4065}) {
    Bytes pattern = scrambled_pattern(3);
    pattern[18 + 4066 + offset] ^= 0x11;  // The block's parity still holds.
    Rig rig({pattern});
    rig.accept(with_u16(0x16, 50));
    rig.board.on_frame = [&] { ASSERT_TRUE(rig.shows(speckle, 0) || rig.glyph() == 7) << offset; };
    rig.accept(trial({.rate = 20}));
    rig.run_for(100 * kMs);
    EXPECT_EQ(rig.glyph(), 7);
    EXPECT_TRUE(rig.network.take_output().empty());
  }
}

TEST(Playback, CardThatFailsInMidTrialRaisesTheGlyphFor750Ms) {
  Rig rig({scrambled_pattern(3)});
  rig.accept(trial({.rate = 10}));
  rig.card.is_readable = false;
  rig.run_for(849 * kMs);
  EXPECT_EQ(rig.glyph(), 5);
  EXPECT_EQ(rig.ask("01 8A").status, 10);
  rig.run_for(kMs);
  EXPECT_TRUE(rig.is_dark());
}

TEST(Playback, GlyphIsUprightOnEveryPanel) {
  const std::string_view picture[20] = {
      "....................", "....................", ".....###...#####....",
      "....#...#..#........", "....#......#........", "....#......####.....",
      "....#......#........", "....#...#..#........", ".....###...#####....",
      "....................", "....................", ".....###....###.....",
      "....#...#..#...#....", "....#..##......#....", "....#.#.#.....#.....",
      "....##..#....#......", "....#...#...#.......", ".....###...#####....",
      "....................", "....................",
  };
  Rig rig({}, {.panel_rows = 3});
  rig.ask("01 70");
  EXPECT_TRUE(
      rig.shows([&](int, int x, int y) { return picture[y % 20][x % 20] == '#' ? 15 : 0; }));
  EXPECT_EQ(rig.board.panel(2, 9).duty(), 128);
}

}  // namespace
}  // namespace patc::test
