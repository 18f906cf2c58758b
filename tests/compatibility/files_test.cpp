// Files that patc once wrote must keep their meaning. docs/testing.md has the rule.
#include <gmock/gmock.h>

#include "compiler/text/json.h"
#include "tests/support/locations.h"
#include "tests/support/patterns.h"
#include "tests/support/process.h"

namespace patc::test {
namespace {

std::string frozen(const std::string& name) { return source_path("tests/compatibility/" + name); }

Outcome run_among_files(const std::vector<std::string>& arguments) {
  return run_patc(arguments, {frozen("files"), {"SOURCE_DATE_EPOCH=315532800"}});
}

/// Frames, height, width, channels and levels.
using MovieShape = std::array<int, 5>;

/// Every frozen movie was made from this formula, which has no symmetry.
void expect_frozen_movie(const std::string& path, const MovieShape& shape) {
  const Movie movie = read_movie(path);
  const RecordingInfo& info = movie.info;
  ASSERT_EQ((MovieShape{info.frame_count, info.height_px, info.width_px, info.channel_count,
                        info.level_count}),
            shape);
  for (int frame = 0; frame < info.frame_count; ++frame) {
    for (int i = 0; i < static_cast<int>(info.sample_count()); ++i) {
      const int channel = i % info.channel_count;
      const int x = i / info.channel_count % info.width_px;
      const int y = i / info.channel_count / info.width_px;
      ASSERT_EQ(movie.at(frame, x, y, channel),
                (x * x + 3 * y + 5 * x * y + 7 * frame + 11 * channel) / 3 % info.level_count)
          << "frame " << frame << " at " << x << ", " << y;
    }
  }
}

/// Objects may gain fields, and text of several words may be reworded. All else must stay.
void expect_compatible(const Json& now, const Json& then, const std::string& place) {
  if (then.is_object()) {
    for (const auto& [key, value] : then.items()) {
      ASSERT_TRUE(now.contains(key)) << place << " has lost " << key;
      expect_compatible(now[key], value, place + "." + key);
    }
  } else if (then.is_array()) {
    ASSERT_TRUE(now.is_array() && now.size() == then.size()) << place << " is " << now.dump();
    for (size_t i = 0; i < then.size(); ++i) expect_compatible(now[i], then[i], place + "[]");
  } else if (then.is_string() && then.get<std::string>().find(' ') != std::string::npos) {
    EXPECT_TRUE(now.is_string()) << place;
  } else {
    EXPECT_TRUE(now == then) << place << " was " << then.dump() << " and is " << now.dump();
  }
}

TEST(FrozenFiles, OpenToTheSamePictures) {
  for (const auto& [name, shape] : std::vector<std::pair<std::string, MovieShape>>{
           {"two_levels.pat", {1, 40, 200, 1, 2}},
           {"two_levels.g6stream", {1, 40, 200, 1, 2}},
           {"two_levels.g6spi", {1, 40, 200, 1, 2}},
           {"sixteen_levels.pat", {2, 20, 40, 1, 16}},
           {"g4.pat", {2, 32, 32, 1, 2}},
           {"g41.pat", {2, 16, 32, 1, 16}},
           {"strips.leds", {2, 3, 4, 3, 256}},
           {"nx4.leds", {1, 36, 32, 3, 4096}},
           {"mbi5034.leds", {1, 16, 64, 3, 2}},
       }) {
    SCOPED_TRACE(name);
    expect_frozen_movie(frozen("files/" + name), shape);
  }
}

TEST(FrozenFiles, ExportsConvertBackToTheirPattern) {
  const TempDir dir;
  const std::string arena = dir.write("arena.yaml", "{num_rows: 1, num_cols: 2}");
  ASSERT_EQ(run_among_files({"convert", "pictures", "-o", dir.path("a.pat")}).status, 0);
  EXPECT_EQ(read_bytes(dir.path("a.pat")), read_bytes(frozen("files/sixteen_levels.pat")));
  ASSERT_EQ(
      run_among_files({"convert", "sixteen_levels.npy", "--arena", arena, "-o", dir.path("b.pat")})
          .status,
      0);
  expect_frozen_movie(dir.path("b.pat"), {2, 20, 40, 1, 16});
}

TEST(FrozenFiles, CardsVerifyAndHoldTheSamePictures) {
  const TempDir dir;
  for (const std::string card : {"card", "card.img.gz"}) {
    const Outcome verdict = run_among_files({"verify", "--strict", card});
    EXPECT_EQ(verdict.status, 0) << verdict;
    const std::string copy = dir.path(card + ".pat");
    ASSERT_EQ(run_among_files({"convert", card, "--pattern", "copied", "-o", copy}).status, 0);
    expect_frozen_movie(copy, {2, 20, 40, 1, 16});
  }
}

TEST(FrozenFiles, ManifestsAreWrittenAsBefore) {
  const TempDir dir;
  ASSERT_EQ(run_among_files({"build", "card.yaml", "-o", dir.path()}).status, 0);
  for (const std::string name : {"MANIFEST.bin", "MANIFEST.txt"}) {
    EXPECT_EQ(read_text(dir.path(name)), read_text(frozen("files/card/" + name)));
  }
  expect_compatible(Json::parse(read_text(dir.path("MANIFEST.json"))),
                    Json::parse(read_text(frozen("files/card/MANIFEST.json"))), "MANIFEST");
}

TEST(FrozenFiles, ReportsKeepTheirFields) {
  const std::vector<std::string> names = list_names(frozen("reports"), ".json");
  ASSERT_FALSE(names.empty());
  for (const std::string& name : names) {
    const Json report = Json::parse(read_text(frozen("reports/" + name)));
    std::vector<std::string> arguments = report["arguments"];
    arguments.emplace_back("--json");
    const Outcome outcome = run_among_files(arguments);
    EXPECT_EQ(outcome.status, report["status"].get<int>()) << name;
    expect_compatible(Json::parse(outcome.out), report["output"], name);
  }
}

}  // namespace
}  // namespace patc::test
