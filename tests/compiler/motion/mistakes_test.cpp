// Descriptions that would exhaust the machine, or quietly show something else than was meant.
#include "tests/compiler/motion/scene.h"

namespace patc::test {
namespace {

using testing::HasSubstr;

std::string layers_of(int count, const std::string& keys) {
  return "layers: [{for_each: {i: {from: 1, to: " + std::to_string(count) + "}}, " + keys + "}]";
}

std::string patterns_of(int count, const std::string& keys) {
  return "arena: G6_2x10\npatterns: [{name: 'p{n}', for_each: {n: {from: 1, to: " +
         std::to_string(count) + "}}, " + keys + "}]\n";
}

TEST(Memory, ASetThatWouldKeepGigabytesIsRefusedBeforeAnyLayerIsMade) {
  const TempDir folder;
  std::string rows;
  for (int row = 0; row < 60'000; ++row) rows += "1\n";
  folder.write("long.csv", rows);
  // Pictures are only listed by then, so these need no content.
  for (int i = 0; i < 1000; ++i) {
    folder.write(std::string(150, 'a') + std::to_string(i) + ".png", "");
  }
  const std::string message = "more memory than the limit of 1024 MiB";
  expect_refusals(
      {{one_pattern(layers_of(1000, "starfield: 100000")), message},
       {one_pattern(layers_of(1000, "solid: {level: {csv: long.csv}}")), message},
       {one_pattern(layers_of(9000, "images: '*.png'")), message},
       {one_pattern(layers_of(1500, "grating: {period: 36}") + ", turn: {step: 1}"), message},
       {patterns_of(256, layers_of(30, "grating: {period: 36}, opacity: 0.5")), "(with n = "},
       {patterns_of(256, "solid: 1") + "defaults: {mask: {" + layers_of(100, "disc: 90") + "}}",
        message}},
      folder);
}

TEST(Memory, AFullCardOfLayeredPatternsFits) {
  EXPECT_EQ(errors_of(patterns_of(
                256, layers_of(5, "grating: {period: 36}, mask: {gaussian: 9}, turn: '{i}'"))),
            "");
}

TEST(Mistakes, RandomThingsThatShareTheDefaultSeedAreWarnedAbout) {
  const std::string jitter = "{wave: random, low: 0, high: 9, period: 1}";
  for (const std::string& keys :
       {layers_of(2, "noise: binary"), layers_of(2, "dots: 9"),
        std::string("split: {left: {starfield: 9}, right: {starfield: {step: -1}}}"),
        std::string("noise: {}, mask: {noise: {}}"),
        "disc: {radius: 5, at: [" + jitter + ", " + jitter + "]}"}) {
    EXPECT_THAT(Scene("frames: 2, " + keys).warnings(), HasSubstr("[allow: seed]")) << keys;
  }
  for (const std::string& keys :
       {layers_of(2, "noise: {seed: 0}"), layers_of(2, "noise: {}") + ", allow: seed",
        std::string("layers: [{noise: {}}, {noise: {seed: 1}}, {dots: 9}]")}) {
    EXPECT_EQ(Scene("frames: 2, " + keys).warnings(), "") << keys;
  }
  EXPECT_EQ(Scene::of_yaml(patterns_of(2, "noise: {frames: 2}")).warnings(), "");
}

TEST(Mistakes, NoiseThatNeedsALevelForItsMeanIsWarnedAbout) {
  for (const std::string kind : {"ternary", "sparse"}) {
    EXPECT_THAT(Scene("frames: 2, levels: 2, noise: " + kind).warnings(),
                HasSubstr("[allow: levels]"));
    EXPECT_EQ(Scene("frames: 2, noise: " + kind).warnings(), "");
  }
}

TEST(Mistakes, AWaveThatFramesOnlyMeetAtItsMeanIsRefused) {
  expect_refusals(
      {{one_pattern("rate: 60, flicker: {wave: sine, frequency: 30}"), "add 'phase: 90'"},
       {one_pattern("flicker: {wave: triangle, period: 2, phase: 180}"), "add 'phase: 90'"}});
  EXPECT_THAT(Scene("flicker: {wave: sine, period: 2, phase: 90}").levels_over_time(),
              testing::ElementsAre(15, 0));
}

TEST(Mistakes, AKeyInTheWrongPlaceIsShownItsOwn) {
  expect_refusals({{one_pattern("solid: {wave: sine}"), "as in level: {wave: ...}"},
                   {one_pattern("bar: {width: 9, speed: 90}"), "as in at: {speed: ...}"},
                   {one_pattern("layers: [{disc: 5, rate: 60}]"), "belongs to the whole pattern"},
                   {one_pattern("solid: 1, mask: {disc: 5, dither: true}"), "beside 'name'"}});
}

}  // namespace
}  // namespace patc::test
