#include <gmock/gmock.h>

#include "tests/support/sets.h"

namespace patc::test {
namespace {

using testing::HasSubstr;

struct Complaint {
  std::string yaml;
  std::string message;
};

void expect_refusals(const std::vector<Complaint>& complaints) {
  const SetFolder folder;
  for (const auto& [yaml, message] : complaints) {
    const Outcome outcome = folder.build(yaml);
    EXPECT_EQ(outcome.status, 2) << message;
    EXPECT_THAT(outcome.err, HasSubstr(message));
    EXPECT_FALSE(folder.has("card")) << message;
  }
}

std::string named(const std::string& name) {
  return "arena: G6_2x10\npatterns: [{solid: 1, name: " + name + "}]";
}

TEST(Diagnostics, ShowEveryErrorWithItsLineAndACaret) {
  const Outcome outcome = SetFolder().build(
      "arena: G6_2x10\npatterns:\n  - name: a\n    grating: {period: 36, stpe: 2}\n"
      "  - name: b\n    solid: 16\n");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_EQ(outcome.out, "");
  EXPECT_EQ(outcome.err,
            "set.yaml:4:27: error: unknown key 'stpe' in grating; did you mean 'step'?\n"
            "    4 |     grating: {period: 36, stpe: 2}\n"
            "      |                           ^\n"
            "set.yaml:6:12: error: 'level' must be from 0 to 15, not '16'\n"
            "    6 |     solid: 16\n"
            "      |            ^\n");
}

TEST(Diagnostics, NameTheCause) {
  expect_refusals({
      {"", "the keys 'arena' and 'patterns'"},
      {"arena: G6_2x10\npatterns: []", "at least one pattern"},
      {"arena: G6_2x10\npatterns:\n\t- name: a", "not tabs"},
      {one_pattern("solid: 1") + "---\narena: G6_3x10", "a second document"},
      {one_pattern("solid: 1", "G6_2x11"), "did you mean 'G6_2x10'"},
      {one_pattern("solid: 1", "{num_rows: 5, num_cols: 10}"), "the limit is 48"},
      {one_pattern("solid: 1", "set.yaml"), "in a circle"},
      {one_pattern("solid: 1, solid: 2"), "repeated key 'solid'"},
      {one_pattern("solid: 1, ramp: {}"), "'solid' and 'ramp'"},
      {one_pattern("levels: 2"), "needs a source"},
      {one_pattern("solid: 2, levels: 2"), "from 0 to 1,"},
      {one_pattern("solid: 1, levels: 4"), "2 or 16"},
      {one_pattern("solid: 1, brightness: 256"), "from 0 to 255"},
      {one_pattern("ramp: {}, brightness: [1, 2]"), "16 frames"},
      {one_pattern("grating: {step: 1}"), "'period'"},
      {one_pattern("grating: {period: 1,8}"), "'1,8'"},
      {one_pattern("grating: {period: '1,8'}"), "'1,8'"},
      {one_pattern("grating: {period: .nan}"), "'.nan'"},
      {one_pattern("grating: {period: 36 mm}"), "'36 mm'"},
      {one_pattern("grating: {period: 36, wave: sin}"), "did you mean 'sine'"},
      {one_pattern("grating: {period: 36, pole: [0, 0], local: {at: [0, 0]}}"), "not both"},
      {one_pattern("edge: {duty: 20}"), "unknown key 'duty'"},
      {one_pattern("pat: absent.pat"), "absent.pat"},
  });
}

TEST(Diagnostics, ANameCannotLeaveTheFolderOrHideFromTheController) {
  expect_refusals({
      {named("../up"), "start with a dot"},
      {named("a/../../up"), "becomes a file name"},
      {named("'a\\b'"), "becomes a file name"},
      {named("\"a\\e[31m\""), "control characters"},
      {named(std::string(56, 'x')), "the limit is 55"},
      {"arena: G6_2x10\npatterns: [{name: a, solid: 1}, {name: A, solid: 1}]", "already used"},
  });
}

TEST(Diagnostics, LimitsAreStated) {
  std::string laughs = "x-0: &x0 [1, 1, 1, 1, 1, 1, 1, 1]\n";
  for (int i = 1; i < 20; ++i) {
    laughs += "x-" + std::to_string(i) + ": &x" + std::to_string(i) + " [";
    for (int k = 0; k < 8; ++k) laughs += "*x" + std::to_string(i - 1) + ",";
    laughs += "]\n";
  }
  std::string many = "arena: G6_2x10\npatterns:\n";
  for (int i = 0; i < 257; ++i) many += "- {solid: 1, name: p" + std::to_string(i) + "}\n";
  expect_refusals({
      {laughs, "the limit is 200000"},
      {"arena: " + std::string(5000, '['), "the limit is 64"},
      {"#" + std::string(2 << 20, ' '), "the limit is"},
      {many, "the limit is 256"},
      {one_pattern("solid: 1, frames: 65536"), "65535"},
      {one_pattern("grating: {period: 360, step: 1e-9}"), "the limit is 65535"},
  });
}

TEST(Diagnostics, WarnOfWhatRuinsAnExperimentSilently) {
  const SetFolder folder;
  struct Case {
    std::string keys, message, concern;
  };
  for (const auto& [keys, message, concern] : std::vector<Case>{
           {"grating: {period: 36, step: 18}", "18° is half the period", "step"},
           {"grating: {period: 36, step: 15}", "18°, as adjusted to close the loop, is", "step"},
           {"grating: {period: 3, step: 1}", "under two pixels", "period"},
           {"grating: {period: 50}", "leaves a seam", "seam"},
           {"solid: 5, brightness: 1", "look blank", "brightness"},
           {"solid: 0", "all dark", "dark"},
       }) {
    const Outcome warned = folder.build(one_pattern(keys));
    EXPECT_EQ(warned.status, 0);
    EXPECT_THAT(warned.err, testing::AllOf(testing::StartsWith("set.yaml:3:"),
                                           HasSubstr("warning: "), HasSubstr(message)));
    EXPECT_NE(folder.build(one_pattern(keys), {"--strict"}).status, 0) << keys;
    const Outcome allowed = folder.build(one_pattern(keys + ", allow: " + concern), {"--strict"});
    EXPECT_EQ(allowed.status, 0) << allowed;
  }
}

TEST(Diagnostics, AHiddenSeamIsNoConcern) {
  const SetFolder folder;
  EXPECT_EQ(folder.build(one_pattern("grating: {period: 50}", "G6_2x8of10")).err, "");
  EXPECT_EQ(folder.build(one_pattern("grating: {period: 50}, mask: {disc: {radius: 30}}")).err, "");
}

}  // namespace
}  // namespace patc::test
