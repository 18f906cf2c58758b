#include "firmware/chip_models/mbi5034_model.h"
#include "firmware/players/mbi5034_player.h"
#include "tests/firmware/players/loaded_stream.h"

namespace patc::test {
namespace {

using ::testing::Contains;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

struct PanelRig {
  explicit PanelRig(Bytes file) : stream(std::move(file), panels), player(panels, stream.playback) {
    EXPECT_EQ(player.start(), stream::Status::kOk);
  }

  /// One scan, as each LED's time in units of `level_ns`. `ports` lists the panels from the top.
  void expect_to_show(const SampleAt& expected, int level_ns, const std::vector<int>& ports) {
    panels.forget_light();
    ASSERT_TRUE(player.scan());
    expect_same_picture(
        64, 16 * static_cast<int>(ports.size()),
        [&](int x, int y, int colour) { return panels.lit_ns(ports[y / 16], x, y % 16, colour); },
        [&](int x, int y, int colour) { return expected(x, y, colour) * level_ns; });
    EXPECT_THAT(panels.violations(), IsEmpty());
    EXPECT_FALSE(panels.is_lit());
  }

  models::Mbi5034Model panels;
  LoadedStream stream;
  players::Mbi5034Player player;
};

Bytes scrambled_panels(int panel_count, int level_count, const std::string& display_keys = "",
                       const std::string& pattern_keys = "") {
  const SetFolder folder;
  folder.write("in.png", make_colour_png(64, 16 * panel_count, scrambled(level_count - 1)));
  return folder.build_bytes(
      on_display("{mbi5034: {panels: " + std::to_string(panel_count) + display_keys + "}}",
                 "images: {files: in.png, range: levels}, levels: " + std::to_string(level_count) +
                     pattern_keys));
}

TEST(Mbi5034, GivesBackThePictureAtEachDepth) {
  for (const int level_count : {2, 8, 16, 256}) {
    PanelRig(scrambled_panels(4, level_count))
        .expect_to_show(scrambled(level_count - 1), 1020000 / (level_count - 1), {0, 1, 2, 3});
  }
}

TEST(Mbi5034, PanelsCanBeOnAnyPorts) {
  PanelRig(scrambled_panels(2, 4, ", ports: [3, 1]")).expect_to_show(scrambled(3), 340000, {3, 1});
}

TEST(Mbi5034, BrightnessShortensThePulsesButNotTheScan) {
  PanelRig dim(scrambled_panels(1, 2, "", ", brightness: 51"));
  PanelRig bright(scrambled_panels(1, 2));
  dim.expect_to_show(scrambled(1), 204000, {0});
  bright.expect_to_show(scrambled(1), 1020000, {0});
  EXPECT_EQ(dim.panels.now_us(), bright.panels.now_us());
}

TEST(Mbi5034, TheGainWordReachesEveryChipAndSetsTheCurrent) {
  const std::tuple<const char*, int, double> cases[] = {{"mbi5034", 0x716B, 1.015},
                                                        {"{mbi5034: {gain: 0}}", 0x7140, 0.125}};
  for (const auto& [display, word, gain] : cases) {
    PanelRig rig(SetFolder().build_bytes(on_display(display, "levels: 2, solid: {level: 1}")));
    for (int chip = 0; chip < 8 * 24; ++chip) {
      ASSERT_EQ(rig.panels.configuration(chip / 24, chip % 24), word);
    }
    rig.player.scan();
    EXPECT_NEAR(rig.panels.peak_current() / (48 * 16), gain, 0.001);
  }
}

TEST(Mbi5034, StallsAndDamageBlankIt) {
  PanelRig rig(scrambled_panels(1, 4));
  rig.panels.set_interrupt_ns(50000000);
  rig.stream.damage(0);
  EXPECT_FALSE(rig.player.scan());
  EXPECT_EQ(rig.panels.peak_current(), 0);
  rig.stream.damage(0);
  rig.expect_to_show(scrambled(3), 340000, {0});
}

/// S shifts a whole row and c one bit. ( and ) raise and drop LAT, o and x drop and raise OE, A
/// changes the address, and W waits 3 ms.
models::Violations violations_of_panel_steps(std::string_view steps) {
  using namespace players::mbi5034_pin;
  models::Mbi5034Model panels;
  uint32_t levels = kDark;
  for (const char step : steps) {
    const int clock_count = step == 'S' ? 384 : step == 'c' ? 1 : 0;
    for (int i = 0; i < 2 * clock_count; ++i) panels.write(levels ^= kClock);
    if (step == '(' || step == ')') panels.write(levels ^= kLatch);
    if (step == 'o' || step == 'x') panels.write(levels ^= kDark);
    if (step == 'A') panels.write(levels ^= 1 << kAddressShift);
    if (step == 'W') panels.wait_ns(3000000);
  }
  return panels.violations();
}

TEST(Mbi5034Model, RejectsUnsafeSequences) {
  EXPECT_THAT(violations_of_panel_steps("S() oSx W A() ox"), IsEmpty());
  const std::pair<const char*, const char*> cases[] = {{"S() oW", "too long"},
                                                       {"S() oA", "address changed"},
                                                       {"S() oS()", "latched while lit"},
                                                       {"S(c)", "neither 0 nor 4"},
                                                       {"S(ccccc)", "neither 0 nor 4"},
                                                       {"S(cccc)", "wrong fixed bits"},
                                                       {"c()", "freshly shifted"},
                                                       {"o", "before the outputs"}};
  for (const auto& [steps, violation] : cases) {
    EXPECT_THAT(violations_of_panel_steps(steps), Contains(HasSubstr(violation))) << steps;
  }
}

}  // namespace
}  // namespace patc::test
