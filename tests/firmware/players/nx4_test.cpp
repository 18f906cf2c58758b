#include "firmware/chip_models/nx4_model.h"
#include "firmware/players/nx4_player.h"
#include "tests/firmware/players/loaded_stream.h"

namespace patc::test {
namespace {

using ::testing::Contains;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

struct Nx4Rig {
  explicit Nx4Rig(Bytes file, int first_row = 0, int row_step = 1)
      : tile(first_row, row_step), stream(std::move(file), tile), player(tile, stream.playback) {
    EXPECT_EQ(player.start(), stream::Status::kOk);
  }

  /// One scan, as the pulse width of each LED in PWM clocks.
  void expect_to_show(const SampleAt& expected) {
    tile.forget_light();
    ASSERT_TRUE(player.scan());
    expect_same_picture(
        32, 36, [&](int x, int y, int colour) { return tile.lit_ns(x, y, colour) / 100; },
        expected);
    EXPECT_THAT(tile.violations(), IsEmpty());
    EXPECT_FALSE(tile.is_lit());
  }

  models::Nx4Model tile;
  LoadedStream stream;
  players::Nx4Player player;
};

Bytes two_scrambled_tile_frames(std::string_view display) {
  const SetFolder folder;
  for (const int frame : {0, 1}) {
    folder.write("in/" + std::to_string(frame) + ".png",
                 make_colour_png(32, 36, scrambled(4095, frame), 65535));
  }
  return folder.build_bytes(on_display(display, "images: {files: in, range: levels}"));
}

TEST(Nx4, GivesBackAllTwelveBitsOfEveryLedInEachFrame) {
  Nx4Rig rig(two_scrambled_tile_frames("nx4"));
  rig.stream.playback.play(0, 10000);
  rig.expect_to_show(scrambled(4095, 0));
  rig.tile.wait_ns(100000000);
  rig.expect_to_show(scrambled(4095, 1));
}

TEST(Nx4, FollowsATileThatScansOtherwise) {
  Nx4Rig(two_scrambled_tile_frames("{nx4: {first_row: 2, scan: up}}"), 2, -1)
      .expect_to_show(scrambled(4095));
}

TEST(Nx4, CalibrationScalesEachLed) {
  const SetFolder folder;
  folder.write("cal.png", make_colour_png(32, 36, scrambled(255)));
  Nx4Rig(folder.build_bytes(on_display("{nx4: {calibration: cal.png}}", "solid: {level: 2550}")))
      .expect_to_show([](int x, int y, int colour) { return 10 * scrambled(255)(x, y, colour); });
}

TEST(Nx4, DotCorrectionSetsTheCurrentOfItsColourAndDarkRowsKeepTheirTime) {
  const int dot_corrections[] = {2, 37, 63};
  for (int lit = 0; lit < 3; ++lit) {
    const SampleAt top_row = [lit](int, int y, int colour) {
      return y == 0 && colour == lit ? 4095 : 0;
    };
    const SetFolder folder;
    folder.write("in.png", make_colour_png(32, 36, top_row, 65535));
    Nx4Rig rig(folder.build_bytes(on_display("{nx4: {dot_correction: [2, 37, 63]}}",
                                             "images: {files: in.png, range: levels}")));
    rig.expect_to_show(top_row);
    EXPECT_DOUBLE_EQ(rig.tile.peak_current(), 32 * dot_corrections[lit] / 63.0);
    for (int row = 0; row < 6; ++row) EXPECT_EQ(rig.tile.cycle_count(row), 1);
  }
}

TEST(Nx4, StallsAndDamageBlankItAndItResumesInStep) {
  Nx4Rig rig(two_scrambled_tile_frames("nx4"));
  rig.tile.set_interrupt_ns(50000000);
  rig.expect_to_show(scrambled(4095, 0));

  rig.stream.damage(1);
  rig.stream.playback.play(1, 0);
  EXPECT_FALSE(rig.player.scan());
  EXPECT_FALSE(rig.tile.is_lit());
  EXPECT_EQ(rig.tile.cycle_count(0), 1);
  rig.stream.damage(1);
  rig.expect_to_show(scrambled(4095, 1));
}

/// D and G shift a whole dot correction or row, and g one bit too few. M and m raise and drop MODE,
/// o and x drop and raise BLANK. L pulses XLAT, s SCLK, P runs a PWM cycle and p half of one, and
/// w and W wait 1 and 3 ms. ! raises XLAT.
models::Violations violations_of_tile_steps(std::string_view steps) {
  using namespace players::nx4_pin;
  models::Nx4Model tile;
  uint32_t levels = kBlank;
  const auto pulse = [&](uint32_t pin, int count) {
    for (int i = 0; i < 2 * count; ++i) tile.write(levels ^= pin);
  };
  for (const char step : steps) {
    if (step == 'M' || step == 'm') tile.write(levels ^= kMode);
    if (step == 'o' || step == 'x') tile.write(levels ^= kBlank);
    if (step == 'D' || step == 's') pulse(kShiftClock, step == 'D' ? 288 : 1);
    if (step == 'G' || step == 'g') pulse(kShiftClock, step == 'G' ? 576 : 575);
    if (step == 'P' || step == 'p') pulse(kGreyClock, step == 'P' ? 4096 : 2048);
    if (step == 'w' || step == 'W') tile.wait_ns(step == 'w' ? 1000000 : 3000000);
    if (step == 'L') pulse(kLatch, 1);
    if (step == '!') tile.write(levels ^= kLatch);
  }
  return tile.violations();
}

TEST(Nx4Model, RejectsUnsafeSequences) {
  EXPECT_THAT(violations_of_tile_steps("MDLm GLs oPx W GL oPx"), IsEmpty());
  const std::pair<const char*, const char*> cases[] = {{"MDLm GLs oW", "too long"},
                                                       {"MDLm GLs oPx GL oPwx", "unequal time"},
                                                       {"MDLm GLs opx", "not 4096"},
                                                       {"MDLm GLs oGL", "latched while lit"},
                                                       {"MDLm GL o", "extra clock"},
                                                       {"MDLm GLL", "freshly shifted"},
                                                       {"MDLm gL", "freshly shifted"},
                                                       {"GL o", "both registers"},
                                                       {"MDLm o", "both registers"},
                                                       {"MD!m", "MODE changed"},
                                                       {"G!s", "SCLK rose"}};
  for (const auto& [steps, violation] : cases) {
    EXPECT_THAT(violations_of_tile_steps(steps), Contains(HasSubstr(violation))) << steps;
  }
}

}  // namespace
}  // namespace patc::test
