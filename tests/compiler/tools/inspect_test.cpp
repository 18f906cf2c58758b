#include <cmath>

#include "tests/compiler/tools/workbench.h"

namespace patc::test {
namespace {

using Inspect = Workbench;

int bar_at(int left, int x) { return ((x - left) % 200 + 200) % 200 < 10 ? 15 : 0; }

TEST_F(Inspect, GivesTheHeaderAndTheLevels) {
  const Bytes file = write_pattern(
      "a.pat", 3, [](int, int x, int) { return x < 40 ? 12 : 4; }, 90, "G6_2x8of10");
  const Json json = json_of({"inspect", "a.pat"});
  const Json expected = Json::parse(R"({
      "format": "G6PT", "revision": "current", "frames": 3, "rows": 2, "cols": 10, "levels": 16,
      "arena_id": 2, "arena": "G6_2x8of10", "width": 160, "height": 40,
      "brightness": {"min": 90, "max": 90}, "level": {"min": 4, "max": 12, "mean": 6},
      "contrast": {"michelson": 0.5, "rms": 0.58}, "distinct_frames": 1, "held_frames": 2,
      "loop": "closes", "faults": []})");
  for (const auto& item : expected.items()) EXPECT_EQ(json[item.key()], item.value()) << item.key();
  EXPECT_EQ(json["size"], file.size());
  EXPECT_EQ(json["motion"]["direction"], "still");
  EXPECT_THAT(succeed({"inspect", "a.pat"}), HasSubstr("288° wide, 1.8° a pixel"));
}

TEST_F(Inspect, MeasuresTheStepThatAGratingWasBuiltWith) {
  struct Case {
    const char* keys;
    const char* direction;
    double degrees;
    const char* loop = "closes";
    const char* arena = "G6_2x10";
  };
  const Case cases[] = {
      {"grating: {period: 36, step: 1 px}", "right", 1.8},
      {"grating: {period: 36, step: -2}", "left", 2},
      {"grating: {period: 30, step: 0.5}", "right", 0.5},
      {"grating: {period: 120, step: 40}", "right", 40},
      {"grating: {wave: sine, period: 120, step: -1}", "left", 1},
      {"grating: {wave: sine, period: 60, step: 5, high: 9, low: 6}", "right", 5},
      {"levels: 2, grating: {period: 30, step: 0.5}", "right", 0.5},
      {"grating: {period: 24, step: 4}, mask: {disc: {at: [60, 0], radius: 28}}", "right", 4},
      {"grating: {period: 36, step: 1 px}, mask: {disc: {at: [40, 10], radius: 15}}, background: 7",
       "right", 1.8},
      {"grating: {period: 72, step: -2 px, duty: 20}, mask: {disc: {at: [40, 10], radius: 25}}",
       "left", 3.6},
      {"grating: {period: 36, step: 1}, mask: {disc: {at: [40, 10], radius: 20}}", "right", 1},
      {"grating: {period: 360, step: 1 px, duty: 5}", "right", 1.8, "closes", "G6_2x8of10"},
      {"grating: {period: 360, step: 5 px, duty: 5}", "right", 5, "closes", "G6_3x12of18"},
      {"grating: {period: 36, step: 18}", "ambiguous", 18},
      {"grating: {period: 36, step: 1 px}, frames: 15", "right", 1.8, "jumps"},
      {"grating: {period: 36, step: 1 px}, frames: 19", "right", 1.8, "jumps"},
      {"grating: {period: 36, step: 1 px}, frames: 21", "right", 1.8, "stalls"},
      {"edge: {period: 90, step: 3}", "right", 3, "jumps"},
      {"grating: {period: 30, step: 5, pole: [0, 0]}", "none", 0},
      {"grating: {period: 30, step: -3}", "left", 3, "closes", "G6_3x12of18"},
      {"grating: {period: 30, step: 2 px}", "right", 3.75, "closes", "G4_4x12"},
  };
  for (const Case& each : cases) {
    SCOPED_TRACE(each.keys);
    ASSERT_EQ(build(one_pattern(each.keys, each.arena)).status, 0);
    const Json json = json_of({"inspect", "card", "--pattern", "a"});
    EXPECT_EQ(json["motion"]["direction"], each.direction);
    EXPECT_NEAR(json["motion"]["deg_per_frame"], each.degrees, 0.03 * each.degrees);
    EXPECT_EQ(json["loop"], each.loop);
  }
}

TEST_F(Inspect, TellsMotionFromOtherChanges) {
  struct Case {
    const char* name;
    int frame_count;
    LevelAt level_at;
    const char* direction;
    double px;
    const char* loop;
  };
  const Case cases[] = {
      {"texture", 8, [](int f, int x, int y) { return speckle(0, (x + 25 * f) % 200, y); }, "left",
       25, "closes"},
      {"bar over a still texture", 50,
       [](int f, int x, int y) { return std::max(bar_at(4 * f, x), speckle(0, x, y) / 4); },
       "right", 4, "closes"},
      {"bar over still stripes", 50,
       [](int f, int x, int) { return std::max(bar_at(4 * f, x), x / 10 % 2 * 8); }, "right", 4,
       "closes"},
      {"gratings that part", 40,
       [](int f, int x, int) { return x < 100 ? (x + f) / 10 % 2 * 15 : (x - f) / 20 % 2 * 10; },
       "none", 0, "closes"},
      {"swing", 12, [](int f, int x, int) { return bar_at(3 * std::abs(f - 6), x); }, "both", 3,
       "closes"},
      {"held", 40, [](int f, int x, int) { return (x + f / 2) % 20 < 10 ? 15 : 0; }, "left",
       19.0 / 39, "closes"},
      {"long", 600, [](int f, int x, int) { return bar_at(f, x); }, "right", 1, "closes"},
      {"noise", 10, speckle, "none", 0, "closes"},
      {"binary noise", 10, [](int f, int x, int y) { return speckle(f, x, y) / 8 * 15; }, "none", 0,
       "closes"},
      {"ramp", 16, [](int f, int, int) { return f; }, "none", 0, "jumps"},
      {"rising checks", 20, [](int f, int x, int y) { return (x / 10 + (y + f) / 10) % 2 * 15; },
       "none", 0, "closes"},
      {"growing ring", 6,
       [](int f, int x, int y) { return std::abs(std::hypot(x - 90, y - 20) - 3 * f) < 2 ? 9 : 0; },
       "none", 0, "jumps"},
  };
  for (const Case& each : cases) {
    SCOPED_TRACE(each.name);
    write_pattern("a.pat", each.frame_count, each.level_at);
    const Json json = json_of({"inspect", "a.pat"});
    EXPECT_EQ(json["motion"]["direction"], each.direction);
    EXPECT_NEAR(json["motion"]["px_per_frame"], each.px, 0.03 * each.px);
    EXPECT_EQ(json["loop"], each.loop);
  }
}

TEST_F(Inspect, CountsRepeatedFrames) {
  write_pattern("a.pat", 12, [](int f, int x, int y) { return speckle(f % 6 / 2, x, y); });
  EXPECT_THAT(
      succeed({"inspect", "a.pat"}),
      HasSubstr("3 distinct frames; 6 the same as the one before; the first 6 play 2 times"));
}

TEST_F(Inspect, GoesDownToTheBytes) {
  const Bytes file = write_pattern("a.pat", 3, speckle, 77);
  const Json frame = json_of({"inspect", "a.pat", "--frame", "2"});
  EXPECT_EQ(frame["offset"], 18 + 2 * 4066);
  EXPECT_EQ(frame["pixels"][39][150], speckle(2, 150, 39));
  EXPECT_THAT(frame["bytes"].get<std::string>(), testing::StartsWith("46520200"));

  // Panel 13 is the fourth of the upper row.
  const Json panel = json_of({"inspect", "a.pat", "--frame", "1", "--panel", "13"});
  const size_t offset = 18 + 4066 + 4 + 13 * 203;
  EXPECT_EQ(panel["offset"], offset);
  EXPECT_EQ(panel["size"], 203);
  EXPECT_EQ(panel["brightness"][0], 77);
  EXPECT_EQ(panel["pixels"][2][5], speckle(1, 65, 2));
  EXPECT_EQ(std::stoi(panel["bytes"].get<std::string>().substr(4, 2), nullptr, 16),
            file[offset + 2]);
  EXPECT_THAT(succeed({"inspect", "a.pat", "--frame", "0"}),
              HasSubstr("00000012  46 52 00 00\npanel 0:\n00000016 "));

  write_pattern("long.pat", 11, speckle);
  EXPECT_EQ(json_of({"inspect", "long.pat", "--frame", "010"})["offset"], 18 + 10 * 4066);
  expect_refusal({"inspect", "a.pat", "--frame", "1.5"}, "a whole number from 0 to");
  expect_refusal({"inspect", "a.pat", "--frame", "3"}, "has frames 0 to 2, not 3");
  expect_refusal({"inspect", "a.pat", "--panel", "20"}, "has panels 0 to 19, not 20");
}

TEST_F(Inspect, ShowsWhatItCanOfADamagedFile) {
  Bytes file = write_pattern("a.pat", 3, speckle);
  file[5000] ^= 1;
  write("a.pat", file);
  const Json json = json_of({"inspect", "a.pat"}, 1);
  EXPECT_EQ(json["frames"], 3);
  EXPECT_THAT(json["faults"][0].get<std::string>(), HasSubstr("frame 1"));
  EXPECT_FALSE(json.contains("motion"));
  EXPECT_EQ(json_of({"inspect", "a.pat", "--frame", "1"}, 1)["size"], 4066);

  write("b.pat", "no pattern, only some words");
  expect_refusal({"inspect", "b.pat"}, "not a pattern file", 1);
  expect_refusal({"inspect", "absent.pat"}, "cannot read absent.pat");
}

TEST_F(Inspect, SaysWhatToDoWithTheMakingsOfAPattern) {
  write_pattern("a.pat", 1, speckle);
  succeed({"convert", "a.pat", "-o", "a.npy"});
  succeed({"convert", "a.pat", "-o", "frames/"});
  write("set.yaml", one_pattern("solid: 1"));
  for (const auto& [path, words] : {std::pair{"a.npy", "patc convert"},
                                    {"frames/frame_00000.png", "patc convert"},
                                    {"frames", "frames holds no patterns"},
                                    {"set.yaml", "patc build"}}) {
    expect_refusal({"inspect", path}, words);
    expect_refusal({"preview", path}, words);
    expect_refusal({"diff", "a.pat", path}, words);
  }
}

TEST_F(Inspect, TabulatesFoldersAndImagesAlike) {
  write_pattern("card/patterns/001_bar.pat", 4, [](int f, int x, int) { return bar_at(-f, x); });
  write_pattern("card/patterns/002_noise.pat", 2, speckle);
  succeed({"card", "card", "-o", "card.img"});
  const Json json = json_of({"inspect", "card.img"});
  EXPECT_EQ(json, json_of({"inspect", "card"}));
  EXPECT_EQ(json["patterns"][1]["name"], "noise");
  EXPECT_EQ(json_of({"inspect", "card.img", "--pattern", "2"})["frames"], 2);
  expect_refusal({"inspect", "card.img", "--pattern", "nose"}, "did you mean 'noise'?");
  expect_refusal({"inspect", "card.img", "--frame", "0"}, "--pattern");

  write("card/patterns/003_\x1B[31m.pat", "damaged");
  const Outcome table = patc({"inspect", "card"});
  EXPECT_EQ(table.status, 1);
  EXPECT_THAT(table.out, HasSubstr("left 1 px (1.8°)"));
  EXPECT_THAT(table.out, HasSubstr("003_\\x1B[31m.pat  damaged"));
}

TEST_F(Inspect, MeasuresTheCourse) {
  SKIP_WITHOUT_REFERENCE_DATA();
  const auto measured = [&](const char* id) {
    return json_of({"inspect", reference_path("course"), "--pattern", id});
  };
  EXPECT_EQ(measured("5")["motion"]["deg_per_frame"], 1.8);
  EXPECT_EQ(measured("40")["loop"], "closes");
  for (const char* loom : {"7", "12", "17"}) {
    EXPECT_EQ(measured(loom)["motion"]["direction"], "none");
    EXPECT_EQ(measured(loom)["loop"], "jumps");
  }
}

}  // namespace
}  // namespace patc::test
