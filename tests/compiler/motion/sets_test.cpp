#include "tests/compiler/motion/scene.h"

namespace patc::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// "name:level of the first pixel" for each pattern.
std::vector<std::string> summary(std::string_view yaml, const TempDir& folder = TempDir()) {
  const Scene scene = Scene::of_yaml(yaml, folder);
  std::vector<std::string> lines;
  for (const Pattern& pattern : scene.patterns()) {
    lines.push_back(pattern.name + ":" + std::to_string(scene.levels(0, lines.size())[0]));
  }
  return lines;
}

std::string set_of(const std::string& patterns) { return "arena: G6_2x10\npatterns:\n" + patterns; }

TEST(Sets, ForEachRunsThroughListsRangesAndRecords) {
  EXPECT_THAT(summary(set_of("- {name: 'a{x}_{y}', for_each: {x: [1, -2], y: {from: 9, to: 2, "
                             "step: -4}}, solid: {y}}")),
              ElementsAre("a1_9:9", "a1_5:5", "a-2_9:9", "a-2_5:5"));
  EXPECT_THAT(summary(set_of(
                  "- {name: 'a{x}', for_each: {x: {from: -0.1, to: 0.2, step: 0.1}}, solid: 1}")),
              ElementsAre("a-0.1:1", "a0:1", "a0.1:1", "a0.2:1"));
  EXPECT_THAT(
      summary(set_of(
          "- {name: '{c.name}{{}}', for_each: {c: [{name: g, is: [0, 15, 0]}]}, solid: '{c.is}'}")),
      ElementsAre("g{}:9"));
  EXPECT_THAT(summary(set_of("- {name: 'plain{x}', solid: 1}")), ElementsAre("plain{x}:1"));
}

TEST(Sets, TheInnermostVariableOfANameWins) {
  EXPECT_THAT(
      summary(
          "variables: {x: 1}\n" +
          set_of("- {name: 'a{x}', for_each: {x: 2}, layers: [{for_each: {x: 3}, solid: '{x}'}]}")),
      ElementsAre("a2:3"));
}

TEST(Sets, VariablesStandForAnythingAndSeeTheValuesInUse) {
  EXPECT_THAT(
      summary(
          "variables: {rig: G6_2x10, lit: {solid: '{n}'}, all: [3, '{most}'], most: 8}\n"
          "arena: '{rig}'\npatterns: [{name: 'a{n}', for_each: {n: '{all}'}, layers: ['{lit}']}]"),
      ElementsAre("a3:3", "a8:8"));
}

TEST(Sets, IncludedFilesComeFirstOnceAndCanBeOverridden) {
  const TempDir folder;
  folder.write("lib/base.yaml",
               "arena: G6_2x10\nvariables: {x: 1, y: 2}\ndefaults: {background: 6}\n"
               "patterns: [{name: base, solid: '{x}'}]");
  folder.write("lib/more.yaml", "include: base.yaml\npatterns: [{name: more, images: p.png}]");
  folder.write("lib/p.png", make_grey_png(200, 40, [](int, int, int) { return 68; }));
  const std::string yaml =
      "include: [lib/more.yaml, lib/base.yaml]\nvariables: {x: 9}\n"
      "defaults: {rate: 5}\npatterns: [{name: 'own{y}', disc: 3}]";
  EXPECT_THAT(summary(yaml, folder), ElementsAre("base:9", "more:4", "own2:6"));
  Diagnostics diagnostics;
  EXPECT_THAT(
      read_stimulus_set(folder.path("set.yaml"), diagnostics).value_or(StimulusSet()).inputs,
      testing::Contains(HasSubstr("base.yaml")));
}

TEST(Sets, AnErrorInAnExpansionNamesTheLineAndTheValuesOnce) {
  const std::string errors =
      errors_of(set_of("- name: a{n}_{w}\n  for_each: {n: [3, 16], w: [5 px, 7 px]}\n  bar: "
                       "{width: '{w}', level: '{n}'}\n"));
  EXPECT_THAT(errors,
              HasSubstr("set.yaml:5:30: error: 'level' must be from 0 to 15, not '16' (with "
                        "n = 16, w = 5 px)\n"));
  EXPECT_EQ(errors.find("error"), errors.rfind("error"));
}

TEST(Sets, ExpansionIsBoundedAndFaultsAreNamed) {
  const TempDir folder;
  folder.write("other.yaml", "include: ./set.yaml");
  std::string doubling = "variables:\n  t0: x\n  l0: x\n";
  for (int i = 1; i < 40; ++i) {
    const std::string before = std::to_string(i - 1);
    doubling.append("  t" + std::to_string(i))
        .append(": '{t" + before)
        .append("}{t" + before)
        .append("}'\n");
    doubling.append("  l" + std::to_string(i))
        .append(": ['{l" + before)
        .append("}', '{l" + before)
        .append("}']\n");
  }
  const std::string range = "{from: 1, to: 1e12}";
  expect_refusals(
      {{set_of("- {name: a, solid: 1, for_each: {x: " + range + ", y: " + range + "}}"),
        "the limit is 256"},
       {one_pattern("layers: [{solid: 1, for_each: {x: " + range + "}}]"), "the limit is 200000"},
       {doubling + one_pattern("text: '{t39}'"), "the limit is 200000"},
       {doubling + one_pattern("layers: '{l39}'"), "the limit is 200000"},
       {"include: other.yaml", "form a cycle"},
       {"include: absent.yaml", "set.yaml:1:10: error: cannot"},
       {"variables: {x: '{y}', y: ['{x}']}\n" + one_pattern("solid: '{x}'"), "defined by itself"},
       {"variables: {level: 1}\n" + one_pattern("solid: '{levle}'"), "did you mean 'level'"},
       {"variables: {x: [1]}\n" + one_pattern("text: 'a{x}'"), "not one value"},
       {"variables: {x: {a: 1}}\n" + one_pattern("solid: '{x.b}'"), "no key 'b'"},
       {one_pattern("solid: 1, for_each: {x: [1, 2]}"), "put each variable of 'for_each' in it"},
       {one_pattern("solid: 1, for_each: {x: {from: 1, to: 5, step: -1}}"), "no values"},
       {one_pattern("solid: 1, for_each: {x: {from: 1, to: 5 px}}"), "whole range in 'px'"},
       {one_pattern("solid: 1, mask: {disc: 1, for_each: {x: 1}}"), "an item of a list"}},
      folder);
}

std::string with_table(const std::string& keys) {
  return one_pattern(keys) +
         "luminance: {table: [2, 3, 4, 5, 6, 7, 8, 9, 12, 14, 16, 20, 24, 27, 30, 32]}";
}

TEST(Output, LevelsStandForEvenStepsOfMeasuredLight) {
  EXPECT_THAT(Scene::of_yaml(with_table("ramp: {frames: 6}")).levels_over_time(),
              ElementsAre(0, 6, 9, 11, 13, 15));
  const std::vector<int> corrected =
      Scene::of_yaml(one_pattern("ramp: {}") + "luminance: {gamma: 2}").levels_over_time();
  for (int wanted = 0; wanted < 16; ++wanted) {
    const auto miss = [&](int level) { return std::abs(level * level - 15 * wanted); };
    EXPECT_LE(miss(corrected[wanted]),
              std::min(miss(corrected[wanted] - 1), miss(corrected[wanted] + 1)));
  }
}

TEST(Output, LuminanceIsCorrectedOnceAfterBlendingAndNeverInACompiledFile) {
  const TempDir folder;
  folder.write("old.pat", make_pattern(header_for("G6_2x10", 16, 16),
                                       [](int frame, int, int) { return frame; }));
  folder.write("light.csv", "Level;Luminance\n15;32\n0;2\n5;22,0\n");
  const auto level_of = [&](const std::string& yaml, int frame = 0) {
    return Scene::of_yaml(yaml, folder).levels(frame)[0];
  };
  EXPECT_EQ(level_of(with_table("layers: [{layers: [{solid: 12, opacity: 0.5}]}]")), 9);
  EXPECT_EQ(level_of(with_table("sequence: [{pat: old.pat}]"), 4), 4);
  EXPECT_TRUE(Scene::of_yaml(with_table("pat: old.pat"), folder).patterns()[0].unchanged_file);
  EXPECT_FALSE(Scene::of_yaml(one_pattern("pat: old.pat, reverse: true"), folder)
                   .patterns()[0]
                   .unchanged_file);
  EXPECT_EQ(level_of(one_pattern("solid: 10") + "luminance: {csv: light.csv}"), 5);
  expect_refusals(
      {{one_pattern("solid: 1") + "luminance: {table: [0, 1, 2]}", "the display has 0 to 15"},
       {one_pattern("solid: 1") + "luminance: {table: [0,1,2,3,4,5,6,7,6,9,10,11,12,13,14,15]}",
        "level 8 gives less light"},
       {"display: {nx4: {}, gamma: 2}\nluminance: {gamma: 2}\npatterns: [{name: a, solid: 1}]",
        "corrected once"}});
}

TEST(Output, DitheringGivesTheMeanLightAskedFor) {
  for (const std::string method : {"ordered", "diffusion"}) {
    double light = 0;
    const std::string yaml = one_pattern("solid: 0.5, dither: " + method) + "luminance: {gamma: 2}";
    for (const int level : Scene::of_yaml(yaml).levels()) light += level * level / 15.0 / 8000;
    EXPECT_NEAR(light, 0.5, 0.006) << method;
  }
}

}  // namespace
}  // namespace patc::test
