#include <gmock/gmock.h>

#include "tests/support/displays.h"

namespace patc::test {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

std::string strips_of(const std::string& segments, const std::string& other_keys = "") {
  return "{ws2812: {segments: " + segments + other_keys + "}}";
}

std::vector<int> pixel_of(const Movie& movie, int frame, int x, int y) {
  std::vector<int> levels(movie.info.channel_count);
  for (size_t i = 0; i < levels.size(); ++i) levels[i] = movie.at(frame, x, y, i);
  return levels;
}

TEST(Display, ColourPicturesKeepTheirColour) {
  const std::tuple<std::string, int, int, int> cases[] = {
      {strips_of("{channel: 0, length: 12, layout: serpentine, turn_after: 4}"), 4, 3, 255},
      {"NX4", 32, 36, 4095},
      {"{mbi5034: {panels: 3, ports: [2, 0, 3]}}", 64, 48, 255}};
  for (const auto& [display, width_px, height_px, top] : cases) {
    const SetFolder folder;
    folder.write("in.png", make_colour_png(width_px, height_px, scrambled(255)));
    const Movie movie = folder.build_movie(on_display(display, "images: in.png"));
    std::vector<uint16_t> expected(width_px * height_px * 3);
    for (size_t i = 0; i < expected.size(); ++i) {
      expected[i] = (scrambled(255)(i / 3 % width_px, i / 3 / width_px, i % 3) * top + 127) / 255;
    }
    EXPECT_TRUE(movie.frames.at(0).samples == expected) << display;
  }
}

TEST(Display, SourcesTakeColours) {
  for (const std::string& display :
       {strips_of("{channel: 0, length: 32}"), std::string("nx4"), std::string("mbi5034")}) {
    SCOPED_TRACE(display);
    const Movie movie = SetFolder().build_movie(on_display(
        display,
        "levels: 16, grating: {period: 8 px, samples: 1, blur_poles: false, high: [15, 5, "
        "0], low: [0, 0, 10]}"));
    const int third = (movie.info.level_count - 1) / 3;
    const int middle_x = movie.info.width_px / 2;
    EXPECT_THAT(pixel_of(movie, 0, middle_x + 1, 0), ElementsAre(3 * third, third, 0));
    EXPECT_THAT(pixel_of(movie, 0, middle_x - 2, 0), ElementsAre(0, 0, 2 * third));
  }
}

TEST(Display, GammaComesBeforeBrightness) {
  const Movie movie =
      SetFolder().build_movie(on_display("{ws2812: {segments: {channel: 0, length: 1}}, gamma: 2}",
                                         "solid: {level: [255, 128, 51]}, brightness: [255, 51]"));
  EXPECT_THAT(pixel_of(movie, 0, 0, 0), ElementsAre(255, 64, 10));
  EXPECT_THAT(pixel_of(movie, 1, 0, 0), ElementsAre(51, 13, 2));
}

TEST(Display, ARingSpansAFullCircle) {
  const Movie movie = SetFolder().build_movie(
      on_display(strips_of("{channel: 0, length: 24, layout: ring}"), "grating: {period: 90}"));
  EXPECT_EQ(movie.frames.size(), 6);
}

TEST(Display, OnlyFramesOverTheBudgetAreRefusedOrDimmed) {
  // 100 LEDs draw 125 mA when dark, and 4.2 A more at the top level.
  const std::string leds = "{channel: 0, length: 100}";
  const std::string pattern = "solid: {level: 255}, brightness: [51, 255]";
  const SetFolder folder;
  EXPECT_THAT(folder.build(on_display(strips_of(leds, ", max_current: 2"), pattern)).err,
              HasSubstr("set.yaml:3:12: error: in frame 1 the strips would draw about 4.325 A, and "
                        "the budget is 2 A"));
  EXPECT_FALSE(folder.has("card/patterns"));

  const Movie movie = folder.build_movie(
      on_display(strips_of(leds, ", max_current: 2, over_budget: dim"), pattern));
  EXPECT_THAT(pixel_of(movie, 0, 99, 0), ElementsAre(51, 51, 51));
  EXPECT_THAT(pixel_of(movie, 1, 99, 0), ElementsAre(113, 113, 113));
  EXPECT_THAT(run_patc({"inspect", folder.path("card/patterns/001_a.leds")}).out,
              HasSubstr("up to about 1.99 A"));
  EXPECT_EQ(folder.build(on_display(strips_of(leds, ", max_current: 4.325"), pattern)).status, 0);
}

TEST(Display, AStreamIsCopiedOnlyToTheHardwareThatItWasMadeFor) {
  const SetFolder folder;
  const Bytes made = folder.build_bytes(on_display("nx4", "grating: {period: 8 px}"));
  folder.write("in.leds", made);
  EXPECT_TRUE(folder.build_bytes(on_display("nx4", "pat: in.leds")) == made);

  const Bytes moved = folder.build_bytes(on_display("{nx4: {scan: up}}", "pat: in.leds"));
  EXPECT_FALSE(moved == made);
  EXPECT_TRUE(read_movie(bytes_in_memory("moved", moved)).frames ==
              read_movie(bytes_in_memory("made", made)).frames);
}

TEST(Display, AStreamThatIsEncodedAnewKeepsItsRateAndGetsNoSecondGamma) {
  const SetFolder folder;
  const std::string display = "{nx4: {}, gamma: 2}";
  folder.write("in.leds",
               folder.build_bytes(on_display(display, "solid: {level: 2048}, rate: 29.97")));
  for (const auto& [keys, rate_hz] : {std::pair{"frames: 2", 29.97}, {"rate: 50", 50.0}}) {
    const Movie movie =
        folder.build_movie(on_display(display, std::string("pat: in.leds, ") + keys));
    EXPECT_EQ(movie.info.rate_hz, rate_hz);
    EXPECT_EQ(movie.at(0, 0, 0), 1024);
  }
}

TEST(Display, AStreamThatIsEncodedAnewIsNotCorrectedAgain) {
  const std::string strips = "{ws2812: {segments: {channel: 0, length: 300}";
  const std::pair<std::string, const char*> cases[] = {
      {"{nx4: {calibration: cal.png}}", "255"},
      {"{nx4: {calibration: cal.png}, gamma: 2.2}", "100"},
      {"{nx4: {calibration: cal.png}}\nluminance: {gamma: 2.2}", "255"},
      {"{mbi5034: {}, gamma: 0.5}", "100"},
      {strips + "}, gamma: 2.2}", "200"},
      {strips + ", max_current: 1500 mA, over_budget: dim}, gamma: 2.2}", "255"}};
  const SetFolder folder;
  folder.write("cal.png", make_colour_png(32, 36, scrambled(255, 1)));
  folder.write("in.png", make_colour_png(64, 1, scrambled(255)));
  for (const auto& [display, brightness] : cases) {
    const Bytes made = folder.build_bytes(on_display(
        display, std::string("images: {files: in.png, fit: stretch}, brightness: ") + brightness));
    folder.write("in.leds", made);
    EXPECT_TRUE(folder.build_movie(on_display(display, "pat: in.leds, frames: 2")).frames.at(1) ==
                read_movie(bytes_in_memory("made", made)).frames.at(0))
        << display;
  }
}

TEST(Display, AStreamInAGroupIsCalibratedOnceLikeTheOtherLayers) {
  const SetFolder folder;
  const std::string display = "{nx4: {calibration: cal.png}}";
  folder.write("cal.png", make_colour_png(32, 36, scrambled(255)));
  folder.write("in.leds", folder.build_bytes(on_display(display, "solid: {level: 2550}")));
  const Movie movie =
      folder.build_movie(on_display(display, "sequence: [{pat: in.leds}, {solid: {level: 2550}}]"));
  EXPECT_TRUE(movie.frames.at(0) == movie.frames.at(1));
  EXPECT_EQ(movie.at(0, 5, 7, 1), 10 * scrambled(255)(5, 7, 1));
}

TEST(Display, AFaultyDisplayIsNotBlamedOnItsPatterns) {
  const Outcome outcome = SetFolder().build(
      on_display("{nx4: {calibration: none.png}}", "solid: {level: 200}, levels: 256"));
  EXPECT_THAT(outcome.err, HasSubstr("none.png"));
  EXPECT_THAT(outcome.err, testing::Not(HasSubstr("'level")));
}

TEST(Display, TheLongestNameIsStillListedOnItsCard) {
  const SetFolder folder;
  folder.build_bytes("display: nx4\npatterns: [{solid: {level: 1}, name: " + std::string(55, 'a') +
                     "}]");
  EXPECT_EQ(run_patc({"verify", "--strict", folder.path("card")}).status, 0);
}

TEST(Display, MistakesAreExplained) {
  const std::string one = "{channel: 0, length: 1}";
  const std::pair<std::string, const char*> cases[] = {
      {"nx5", "1:10: error: 'display' cannot be 'nx5'; did you mean 'nx4'?"},
      {"ws2812", "ws2812 needs 'segments'"},
      {"{gamma: 2}", "exactly one of ws2812, nx4 or mbi5034"},
      {"{nx4: {}, mbi5034: {}}", "exactly one of"},
      {"nx4\narena: G6_2x10", "an 'arena' or a 'display', not both"},
      {"nx4\nlayout: full", "'layout' is for an arena"},
      {"nx4\noutputs: g6spi", "2:10: error: g6stream and g6spi files are for G6 arenas"},
      {"{nx4: {}, pitch: 12}", "the most is 11.25 degrees"},
      {"{nx4: {dot_correction: [1, 2]}}", "one value, or [red, green, blue]"},
      {"{nx4: {calibration: small.png}}", "1:30: error: small.png is 2x2 pixels"},
      {"{mbi5034: {panels: 2, ports: [1, 1]}}", "a different port for each panel"},
      {strips_of("[]"), "'segments' is empty"},
      {strips_of("{channel: [], length: 1}"), "'channel' lists nothing"},
      {strips_of("{channel: [1, 1], length: 1}"), "channel 1 is listed twice"},
      {strips_of("{channel: [1, 2], length: [1, 2, 3]}"), "lists 3 values for 2 channels"},
      {strips_of("{channel: 0, length: 385, order: GRBW}"), "would carry 1540 bytes"},
      {strips_of("{channel: 0, length: 1, order: RGW}"), "each once, not 'RGW'"},
      {strips_of("{channel: 0, length: 4, rotate: 1}"), "'rotate' is for 'layout: ring'"},
      {strips_of("{channel: 0, length: 4, layout: serpentine}"), "go together"},
      {strips_of("{channel: 0, length: 4}", ", size: [3, 3]"), "at least [4, 1]"},
      {strips_of("{channel: 0, length: 4, at: [8000, 8000]}"), "would be 8004x8001 pixels"},
      {strips_of(one, ", max_current: 0.02"), "about 0.026 A when dark"},
      {strips_of("{channel: 0, length: 512}") + "\ndefaults: {rate: 64}",
       "2:18: error: this display takes at most 63.9 frames"}};
  const SetFolder folder;
  folder.write("small.png", make_colour_png(2, 2, scrambled(255)));
  for (const auto& [display, message] : cases) {
    const Outcome outcome = folder.build(on_display(display, "solid: {level: 1}"));
    EXPECT_EQ(outcome.status, 2) << display;
    EXPECT_THAT(outcome.err, HasSubstr(message));
  }
  const auto error_on = [&](const char* arena) {
    return folder.build(one_pattern("solid: {level: 1}", arena)).err;
  };
  EXPECT_THAT(error_on("G6_3x16_full\noutputs: g6spi"), HasSubstr("10 panels, not for 3x16"));
  EXPECT_THAT(error_on("G4_4x12\noutputs: g6stream"), HasSubstr("are for G6 arenas"));
  EXPECT_THAT(error_on("G6_2x10\noutputs: c_header"), HasSubstr("is for a 'display'"));
}

TEST(CHeader, RefusesNamesThatGiveOneIdentifier) {
  const SetFolder folder;
  const auto build = [&](const std::string& outputs, const std::string& a, const std::string& b) {
    return folder.build("display: mbi5034\noutputs: " + outputs + "\npatterns:\n- {name: " + a +
                        ", solid: 1}\n- {name: " + b + ", solid: 1}\n");
  };
  const Outcome clash = build("c_header", "a-b", "a_b");
  EXPECT_EQ(clash.status, 2);
  EXPECT_THAT(clash.err, HasSubstr("set.yaml:5:10: error: the C headers of 'a-b' and 'a_b' would "
                                   "both define patc_a_b;"));
  EXPECT_FALSE(folder.has("card"));
  EXPECT_THAT(build("c_header", "é", "ü").err, HasSubstr("both define patc___;"));
  EXPECT_THAT(build("c_header", "a", "a_PAYLOAD").err, HasSubstr("both define patc_a_PAYLOAD;"));
  EXPECT_EQ(build("c_header", "a-b", "ab").status, 0);
  EXPECT_EQ(build("[]", "a-b", "a_b").status, 0);
}

}  // namespace
}  // namespace patc::test
