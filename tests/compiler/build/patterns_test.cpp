// The keys that every pattern has, arenas, and the `pat` source.
#include <gmock/gmock.h>

#include "tests/support/locations.h"
#include "tests/support/sets.h"

namespace patc::test {
namespace {

using testing::Each;
using testing::HasSubstr;

Bytes colleagues_pattern(std::string_view arena = "G6_2x10") {
  g6::Header header = header_for(arena, 2, 3);
  header.observer_id = 9;
  return make_pattern(
      header, [](int frame, int x, int y) { return (frame + x + y / 3) % 2; }, 77);
}

TEST(Patterns, OwnKeysWinOverDefaults) {
  const SetFolder folder;
  const std::string defaults = "defaults: {levels: 2, brightness: 40}\n";
  const Movie plain = folder.build_movie(one_pattern("solid: 1") + defaults);
  EXPECT_EQ(plain.info.level_count, 2);
  EXPECT_THAT(plain.frames[0].brightness, Each(40));
  const Movie own = folder.build_movie(one_pattern("solid: 1, brightness: 50") + defaults);
  EXPECT_THAT(own.frames[0].brightness, Each(50));
}

TEST(Patterns, BrightnessMayChangeEveryFrame) {
  const Movie movie = SetFolder().build_movie(one_pattern("solid: 9, brightness: [10, 255, 0]"));
  ASSERT_EQ(movie.frames.size(), 3);
  EXPECT_THAT(movie.frames[0].brightness, Each(10));
  EXPECT_THAT(movie.frames[1].brightness, Each(255));
  EXPECT_THAT(movie.frames[2].brightness, Each(0));
}

TEST(Patterns, ACompiledOneIsCopiedUnlessAKeyChangesIt) {
  const SetFolder folder;
  const Movie original = read_movie(folder.write("library/bar.pat", colleagues_pattern()));
  EXPECT_TRUE(folder.build_bytes(one_pattern("pat: library\\bar.pat") +
                                 "defaults: {levels: 16, brightness: 128}") ==
              colleagues_pattern());
  const Movie brighter = folder.build_movie(one_pattern("pat: library/bar.pat, brightness: 200"));
  EXPECT_EQ(brighter.frames.at(2).samples, original.frames[2].samples);
  EXPECT_THAT(brighter.frames[2].brightness, Each(200));
  const Movie deeper = folder.build_movie(one_pattern("pat: library/bar.pat, levels: 16"));
  EXPECT_EQ(deeper.at(0, 1, 0), 15);
  EXPECT_THAT(deeper.frames[0].brightness, Each(77));
}

TEST(Patterns, ADamagedOrForeignOneIsRefused) {
  const SetFolder folder;
  Bytes damaged = colleagues_pattern();
  damaged[damaged.size() - 9] ^= 4;
  folder.write("damaged.pat", damaged);
  folder.write("tall.pat", colleagues_pattern("G6_4x10"));
  EXPECT_THAT(folder.build(one_pattern("pat: damaged.pat")).err, HasSubstr("frame 2, panel 19"));
  EXPECT_THAT(folder.build(one_pattern("pat: tall.pat")).err, HasSubstr("another arena"));
  EXPECT_FALSE(folder.has("card"));
}

TEST(Arenas, EachKnownOneGetsItsIdAndSize) {
  const SetFolder folder;
  for (const g6::Arena& arena : g6::kArenas) {
    const RecordingInfo info = folder.build_movie(one_pattern("solid: 3", arena.name)).info;
    EXPECT_EQ(info.arena_id, arena.id);
    EXPECT_EQ(info.width_px, 20 * arena.installed_col_count());
    EXPECT_EQ(info.height_px, 20 * arena.rows);
  }
}

TEST(Arenas, APartialOneIsStoredInFullUnlessAsked) {
  const SetFolder folder;
  const std::string set = one_pattern("grating: {period: 36, step: 9}", "G6_2x8of10");
  const Movie full = folder.build_movie(set);
  const Movie compact = folder.build_movie(set + "layout: compact");
  EXPECT_EQ(full.info.panel_cols, 10);
  EXPECT_EQ(compact.info.panel_cols, 8);
  EXPECT_TRUE(full.frames == compact.frames);
}

TEST(Arenas, ARigFileLeadsToAnArenaFile) {
  const SetFolder folder;
  folder.write("rigs/one.yaml", "name: one\narena: ../arenas/hung.yaml\ncamera: {fps: 100}\n");
  folder.write("arenas/hung.yaml", "arena: {num_rows: 3, num_cols: 10, orientation: upside_down}");
  const std::string corner = "solid: 15, mask: {window: {azimuth: [0, 180], elevation: [0, 90]}}";
  const Movie movie = folder.build_movie(one_pattern(corner, "rigs/one.yaml"));
  EXPECT_EQ(movie.at(0, 10, 50), 15);
  EXPECT_EQ(movie.at(0, 190, 10), 0);
}

TEST(Arenas, TheLabsFilesMeanTheKnownArenas) {
  SKIP_WITHOUT_REFERENCE_DATA();
  const SetFolder folder;
  const std::string source = "grating: {period: 36, step: 9}";
  for (const std::string file : {"G6_2x10", "G6_2x8of10", "G6_3x12of18", "rig_2x8"}) {
    EXPECT_TRUE(
        folder.build_bytes(one_pattern(source, reference_path("arenas/" + file + ".yaml"))) ==
        folder.build_bytes(one_pattern(source, file == "rig_2x8" ? "G6_2x8of10" : file)))
        << file;
  }
}

}  // namespace
}  // namespace patc::test
