#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "formats/core/checksums.h"
#include "formats/core/endian.h"
#include "tests/compiler/card/workspace.h"

namespace patc::test {
namespace {

constexpr size_t kFrameBytes = 4066;

size_t block_at(int frame, int panel) { return 18 + frame * kFrameBytes + 4 + panel * 203; }

Bytes with_flipped_bit(Bytes file, size_t offset) {
  file.at(offset) ^= 1;
  return file;
}

Bytes with_crc_made_good(Bytes file, int frame) {
  uint8_t* start = &file[18 + frame * kFrameBytes];
  store_le16(start + kFrameBytes - 2, crc16(start, kFrameBytes - 2));
  return file;
}

nlohmann::json verify_as_json(const Workspace& space, std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), {"verify", "--json"});
  return nlohmann::json::parse(space.patc(arguments).out);
}

TEST(Verify, PlacesAFaultByFramePanelAndByte) {
  const Workspace space;
  space.write("a.pat", with_flipped_bit(some_pattern(1, 5), block_at(3, 7) + 50));
  EXPECT_THAT(space.patc({"verify", "a.pat"}),
              Exits(1,
                    "a.pat: FAULTY, the controller would show CE 07\n"
                    "  frame 3, panel 7, byte 13641: the block's parity is wrong\n"));
  const nlohmann::json json = verify_as_json(space, {"a.pat"});
  EXPECT_EQ(json["ok"], false);
  EXPECT_EQ(json["results"][0]["patterns"][0]["faults"][0], R"({"frame": 3, "panel": 7,
    "offset": 13641, "controller_error": 7, "message": "the block's parity is wrong"})"_json);
}

TEST(Verify, GivesTheCodeThatTheControllerWouldComeToFirst) {
  const Bytes sound = some_pattern(1, 3);
  const Bytes bad_first_frame = with_flipped_bit(sound, block_at(0, 0) + 9);
  // More faults than are listed, none of which a controller notices, and then one that it does.
  Bytes late = with_flipped_bit(sound, block_at(2, 0) + 9);
  for (int i = 0; i < 40; ++i) {
    late = with_crc_made_good(with_flipped_bit(late, block_at(i / 20, i % 20) + 9), i / 20);
  }
  const std::vector<std::pair<Bytes, nlohmann::json>> cases = {
      {{}, 5},
      {Bytes(sound.begin(), sound.end() - 1), 5},
      {with_flipped_bit(sound, 0), 6},
      {with_flipped_bit(sound, 17), 6},
      {Bytes(bad_first_frame.begin(), bad_first_frame.end() - 1), 7},
      {late, 7},
      {with_flipped_bit(some_pattern(1, 1, "G6_4x10"), 99), 8},
      {with_crc_made_good(bad_first_frame, 0), nullptr}};
  const Workspace space;
  for (size_t i = 0; i < cases.size(); ++i) {
    space.write(fmt::format("card/patterns/{}.pat", i), cases[i].first);
  }
  const nlohmann::json patterns =
      verify_as_json(space, {"card", "--arena", "g6_2x10"})["results"][0]["patterns"];
  ASSERT_EQ(patterns.size(), cases.size());
  for (size_t i = 0; i < cases.size(); ++i) {
    EXPECT_EQ(patterns[i]["ok"], false) << i;
    EXPECT_EQ(patterns[i]["controller_error"], cases[i].second) << i;
  }
}

TEST(Verify, NumbersFilesAsTheControllerDoesAndSaysWhatItPassesOver) {
  const Workspace space;
  const std::string too_long = std::string(60, 'n') + ".pat";
  for (const std::string& name :
       std::vector<std::string>{"002_b.pat", "10.pat", "2.pat", "Z.PAT", "a.pat", "._a.pat",
                                "pattern.temp", too_long, "sub.pat/x.pat", "../root.pat"}) {
    space.write("card/patterns/" + name, some_pattern(1, 1));
  }
  EXPECT_EQ(space.patc({"verify", "card"}).out, R"( id  file
  1  002_b.pat  ok, 1 frame, G6PT, 2x10 panels
       warning: its prefix says 002, but it gets id 1
  2  10.pat     ok, 1 frame, G6PT, 2x10 panels
  3  2.pat      ok, 1 frame, G6PT, 2x10 panels
  4  Z.PAT      ok, 1 frame, G6PT, 2x10 panels
  5  a.pat      ok, 1 frame, G6PT, 2x10 panels
passed over patterns/._a.pat: its name starts with a dot
warning: passed over patterns/)" + too_long + R"(: its name has 64 bytes, and the limit is 63
passed over patterns/pattern.temp: its name does not end in .pat
warning: passed over patterns/sub.pat: it is a folder
warning: passed over root.pat: it is not in patterns/
card: ok with warnings, 5 patterns
)");
  EXPECT_EQ(space.patc({"verify", "card"}).status, 0);
  EXPECT_EQ(space.patc({"verify", "card", "--strict"}).status, 1);
}

TEST(Verify, ComparesPatternsWithTheArenaOrWithEachOther) {
  const Workspace space;
  space.write("in/a.pat", some_pattern(1, 1, "G6_4x10"));
  space.write("in/b.pat", some_pattern(1, 1));
  space.write("in/c.pat", some_pattern(1, 1, "G6_2x8of10"));
  EXPECT_THAT(space.patc({"verify", "in"}), Exits(0, "it is G6PT, 4x10 panels, beside others"));
  EXPECT_THAT(space.patc({"verify", "in", "--arena", "G6_2x10"}),
              AllOf(Exits(1, "expects 2x10"), Exits(1, "made for G6_2x8of10"), Exits(1, "1 of 3")));
  EXPECT_THAT(space.patc({"verify", "in/b.pat", "--arena", "G4_4x12"}), Exits(1, "does not play"));
  space.write("rig.yaml", "arena: G6_4x10");
  EXPECT_EQ(space.patc({"verify", "in/a.pat", "--arena", "rig.yaml"}).status, 0);
  EXPECT_THAT(space.patc({"verify", "in", "--arena", "G6_2x1O"}), Exits(2, "did you mean"));
}

TEST(Verify, NoticesThatTheLastPatternOfABuildIsMissing) {
  const Workspace space;
  space.build(one_pattern("solid: 1") + "  - {name: b, solid: 2}\n");
  EXPECT_EQ(space.patc({"verify", "card", "--strict"}).status, 0);
  space.shell("rm card/patterns/002_b.pat");
  EXPECT_THAT(space.patc({"verify", "card", "--strict"}),
              AllOf(Exits(1, "since MANIFEST.txt was written"), Exits(1, "002_b.pat is missing")));
}

TEST(Verify, TakesNothingOnTrustFromTheJsonManifest) {
  const Workspace space;
  space.write("card/patterns/001_a.pat", some_pattern(1));
  const std::string start = R"({"generator": "patc", "patterns": [{"id": 1, "name": "a",
    "bytes": 1, "hash": "", "file": )";
  for (const std::string& rest : {std::string("\"cut sho"), std::string(R"("../outside"}]})"),
                                  R"("patterns/001_a.pat", "x": )" + std::string(200'000, '[') +
                                      std::string(200'000, ']') + "}]}"}) {
    space.write("card/MANIFEST.json", start + rest);
    EXPECT_THAT(space.patc({"verify", "card", "--strict"}), Exits(0, "card: ok, 1 pattern"));
  }
}

TEST(Verify, ChecksEveryFormatThatABuildWrites) {
  for (const auto& [target, file] : std::vector<std::pair<std::string, std::string>>{
           {"arena: G4_4x12", "patterns/001_a.pat"},
           {"arena: G6_2x10\noutputs: [g6stream, g6spi]", "streams/001_a.g6stream"},
           {"arena: G6_2x10\noutputs: g6spi", "streams/001_a.g6spi"},
           {"display: {nx4: {}}", "patterns/001_a.leds"},
           {"display: {mbi5034: {}}\noutputs: c_header", "patterns/001_a.leds"}}) {
    SCOPED_TRACE(target);
    const Workspace space;
    const Outcome built =
        space.build(target + "\npatterns: [{name: a, solid: 1, frames: 3}]", {"--image", "a.img"});
    ASSERT_EQ(built.status, 0) << built;
    EXPECT_THAT(space.patc({"verify", "--strict", "card", "a.img", "card/" + file}),
                Exits(0, "a.img: ok, 1 pattern"));
    space.patc({"card", "card", "-o", "b.img"});
    EXPECT_TRUE(space.has_same_bytes("a.img", "b.img"));

    space.shell("truncate -s -1 card/" + file);
    EXPECT_THAT(space.patc({"verify", "card"}), Exits(1, "frame 2, byte"));
  }
}

TEST(Verify, CarriesOnPastWhatItCannotReadAndKeepsNamesAsText) {
  const Workspace space;
  space.write("in/\x1B[2J\"\xFF.pat", some_pattern(1, 1));
  space.write("other/notes.txt", "");
  space.write("empty/patterns/notes.txt", "");
  EXPECT_THAT(space.patc({"verify", "missing", "other", "in"}),
              AllOf(Exits(2, "cannot read missing"), Exits(2, "other holds neither"),
                    Exits(2, "\\x1B[2J\"\\xFF.pat  ok")));
  const nlohmann::json json = verify_as_json(space, {"missing", "in"});
  EXPECT_EQ(json["ok"], false);
  EXPECT_EQ(json["results"][0]["patterns"][0]["file"], "\x1B[2J\"\uFFFD.pat");
  EXPECT_THAT(space.patc({"verify", "empty"}), Exits(1, "would find no patterns"));
}

TEST(Verify, AgreesWithTheLabsFiles) {
  SKIP_WITHOUT_REFERENCE_DATA();
  const Workspace space;
  EXPECT_EQ(space.patc({"verify", reference_path("other"), reference_path("g4")}).status, 0);
  for (const std::string& path : list_paths(reference_path("legacy"), ".pat")) {
    EXPECT_THAT(space.patc({"verify", path}), Exits(1, "CE 06"));
  }
  space.patc({"card", reference_path("course/patterns"), "-o", "a.img"});
  for (const std::string& path : list_paths(reference_path("course/protocols"), ".yaml")) {
    EXPECT_THAT(
        space.patc({"verify", "a.img", "--strict", "--arena", "G6_2x10", "--protocol", path}),
        Exits(0, "a.img: ok, 45 patterns"));
  }
}

}  // namespace
}  // namespace patc::test
