#include <nlohmann/json.hpp>

#include "tests/compiler/card/workspace.h"

namespace patc::test {
namespace {

/// The keys of the trial start on line 11.
constexpr std::string_view kProtocolStart = R"(variables:
  last: &last 2
  beyond: &beyond 3
  usual: &usual {pattern: grating, pattern_ID: 2, mode: 2}
conditions:
- name: one
  commands:
  - {type: plugin, command_name: setRedLEDPower, params: {pattern: "1010"}}
  - type: controller
    command_name: trialParams
)";

class ProtocolCheck : public testing::Test {
 protected:
  void SetUp() override {
    space_.write("card/patterns/001_dark.pat", some_pattern(1, 1));
    space_.write("card/patterns/002_grating.pat", some_pattern(2, 3));
  }

  Outcome check(const std::vector<std::string>& keys, std::vector<std::string> options = {}) const {
    std::string text(kProtocolStart);
    for (const std::string& key : keys) text += "    " + key + "\n";
    space_.write("p.yaml", text);
    options.insert(options.begin(), {"verify", "card", "--protocol", "p.yaml"});
    return space_.patc(options);
  }

  Workspace space_;
};

TEST_F(ProtocolCheck, AcceptsAnchorsMergesAndFileNames) {
  for (const std::vector<std::string>& keys : std::vector<std::vector<std::string>>{
           {"pattern: grating", "pattern_ID: *last", "frame_index: *last"},
           {"<<: *usual", "frame_index: 0"},
           {"pattern: grating.pat", "pattern_ID: 002"},
           {"pattern: 001_dark.pat", "pattern_ID: '1'"},
           {"pattern_ID: 1"}}) {
    EXPECT_THAT(check(keys), Exits(0, "p.yaml: ok, 1 trial\n"));
  }
}

TEST_F(ProtocolCheck, ReportsEachDisagreementAtItsLine) {
  for (const auto& [keys, text] : std::vector<std::pair<std::vector<std::string>, std::string>>{
           {{"pattern: grating", "pattern_ID: 1"},
            "p.yaml:12:17: error: pattern_ID 1 would play 001_dark.pat; 'grating' has id 2 on "
            "card"},
           {{"pattern: gratin", "pattern_ID: 2"},
            "p.yaml:11:14: error: card has no pattern 'gratin'; pattern_ID 2 would play "
            "002_grating.pat; did you mean 'grating'?"},
           {{"pattern_ID: 0"}, ":11:17: error: a controller refuses pattern_ID 0 with CE 03"},
           {{"pattern_ID: 3"}, ":11:17: error: a controller refuses pattern_ID 3 with CE 03"},
           {{"pattern_ID: 1.5"}, ":11:17: error: pattern_ID must be a whole number"},
           {{"pattern_ID: last"}, "or an *alias of one, not 'last'"},
           {{"pattern: dark"}, ":9:5: error: this trial has no pattern_ID"},
           {{"<<: *usual", "frame_index: *beyond"},
            ":12:5: error: frame_index 3 is outside 002_grating.pat, whose frames are 0 to 2 (the "
            "value is set on line 3)"},
           {{"<<: *usual", "frame_index: -1"}, ":12:18: error: frame_index -1 is outside"},
           {{"<<: *usual", "Frame_Index: 9"}, ":12:5: error: this key must be spelt 'frame_index'"},
           {{"<<: *usual", "mode: 5"}, ":12:11: error: a controller refuses mode 5"}}) {
    EXPECT_THAT(check(keys), AllOf(Exits(1, text), Exits(1, "FAULTY, 1 problem in 1 trial")));
  }
}

TEST_F(ProtocolCheck, ShowsWhatAStrayFileWouldDoAlsoAsJson) {
  space_.write("card/patterns/001_dark copy.pat", some_pattern(1, 1));
  const nlohmann::json json =
      nlohmann::json::parse(check({"pattern: grating", "pattern_ID: 2"}, {"--json"}).out);
  EXPECT_EQ(json["ok"], false);
  EXPECT_EQ(json["protocol"], R"({"path": "p.yaml", "ok": false, "trials": 1, "problems": [
    {"line": 12, "column": 17,
     "message": "pattern_ID 2 would play 001_dark.pat; 'grating' has id 3 on card"}]})"_json);
}

TEST_F(ProtocolCheck, NeedsAProtocolAndACard) {
  EXPECT_THAT(check({"pattern_ID: 1", "pattern_ID: 2"}), Exits(2, "repeated key"));
  EXPECT_THAT(check({"pattern_ID: 1"}, {"card/patterns/001_dark.pat"}), Exits(2, "needs a card"));
  space_.write("set.yaml", one_pattern("solid: 1"));
  EXPECT_THAT(space_.patc({"verify", "card", "--protocol", "set.yaml"}),
              Exits(2, "not an experiment protocol"));
}

}  // namespace
}  // namespace patc::test
