#include <gmock/gmock.h>

#include "tests/compiler/targets/g4_arena_model.h"
#include "tests/support/displays.h"
#include "tests/support/locations.h"
#include "tests/support/sets.h"

namespace patc::test {
namespace {

using ::testing::Each;
using ::testing::HasSubstr;

Bytes first_bytes(const Bytes& file, int count) { return {file.begin(), file.begin() + count}; }

TEST(G4, EachArenaHasItsHeader) {
  const std::pair<const char*, Bytes> cases[] = {
      {"G4_4x12", {3, 0, 0xA0, 1, 16, 4, 12}},
      {"g4_3x12OF18", {3, 0, 0xA0, 2, 16, 3, 12}},
      {"G4_3x12", {3, 0, 1, 0, 16, 3, 12}},
      {"G41_2x12_cw", {3, 0, 0xB0, 1, 16, 2, 12}},
      {"{generation: G4.1, num_rows: 2, num_cols: 12}", {3, 0, 0xB0, 1, 16, 2, 12}},
      {"{generation: G4, num_rows: 1, num_cols: 2, arena_id: 201}", {3, 0, 0xA0, 201, 16, 1, 2}}};
  for (const auto& [arena, header] : cases) {
    const Bytes file = SetFolder().build_bytes(one_pattern("ramp: {from: 1, to: 3}", arena));
    EXPECT_EQ(first_bytes(file, 7), header) << arena;
    EXPECT_EQ(file.size(), 7 + 3 * header[5] * 4 * (1 + header[6] * 33)) << arena;
  }
}

TEST(G4, APixelLandsInItsQuarterAndComesBack) {
  // (25, 2) of 2x2 panels is in the top right quarter of the upper right one: the seventh group.
  // It is the second pixel of the third row of the second message.
  const std::tuple<int, size_t, int> cases[] = {{2, 7 + 6 * 19 + 1 + 2 * (1 + 2) + 1, 0x02},
                                                {16, 7 + 6 * 67 + 1 + 2 * (1 + 8) + 1, 0xF0}};
  for (const auto& [level_count, offset, value] : cases) {
    const SetFolder folder;
    folder.write("in.png", make_grey_png(32, 32, [](int, int x, int y) {
                   return x == 25 && y == 2 ? 255 : 0;
                 }));
    const Bytes file = folder.build_bytes(
        one_pattern("images: in.png, brightness: 0, levels: " + std::to_string(level_count),
                    "{generation: G4, num_rows: 2, num_cols: 2}"));
    EXPECT_EQ(file.at(offset), value);
    const Movie movie = read_movie(bytes_in_memory("g4", file));
    EXPECT_EQ(movie.at(0, 25, 2), level_count - 1);
    EXPECT_EQ(std::ranges::count(movie.frames[0].samples, 0), 32 * 32 - 1);
  }
}

TEST(G4, PicturesComeBackFromTheModelledPanels) {
  const std::tuple<const char*, int, int> cases[] = {
      {"G4_4x12", 64, 16}, {"G4_3x12of18", 48, 2}, {"G4_3x12", 48, 16}, {"G41_2x12_cw", 32, 2}};
  for (const auto& [arena, height_px, level_count] : cases) {
    const SetFolder folder;
    const int top = level_count - 1;
    for (const int frame : {0, 1}) {
      const SampleAt level_at = scrambled(top, frame);
      folder.write("in/" + std::to_string(frame) + ".png",
                   make_grey_png(192, height_px,
                                 [&](int, int x, int y) { return 255 / top * level_at(x, y, 0); }));
    }
    const std::vector<G4Shown> shown = play_on_g4_arena(folder.build_bytes(one_pattern(
        "images: in/, brightness: [3, 18], levels: " + std::to_string(level_count), arena)));
    ASSERT_EQ(shown.size(), 2);
    for (const int frame : {0, 1}) {
      const SampleAt level_at = scrambled(top, frame);
      std::vector<int> levels(size_t{192} * height_px);
      for (int i = 0; i < 192 * height_px; ++i) levels[i] = level_at(i % 192, i / 192, 0);
      EXPECT_TRUE(shown[frame].levels == levels) << arena;
      EXPECT_THAT(shown[frame].stretches, Each(frame == 0 ? 3 : 18));
    }
  }
}

TEST(G4, AStretchValueIsNoDutyCycle) {
  const SetFolder folder;
  const char* g4 = "{generation: G4, num_rows: 5, num_cols: 5}";
  const char* g6 = "{num_rows: 4, num_cols: 4}";
  for (const auto& [from, to, brightness] : {std::tuple{g4, g6, 128}, {g6, g4, 1}, {g4, g4, 9}}) {
    folder.write("in.pat",
                 folder.build_bytes(one_pattern("solid: {level: 3}, brightness: 9", from)));
    EXPECT_THAT(
        folder.build_movie(one_pattern("pat: in.pat, frames: 2", to)).frames.at(0).brightness,
        Each(brightness));
  }
}

TEST(G4, BrightnessIsTheStretchValue) {
  const SetFolder folder;
  EXPECT_EQ(folder.build_bytes(one_pattern("solid: {level: 1}", "G4_4x12")).at(8), 0x03);
  const Movie movie =
      folder.build_movie(one_pattern("solid: {level: 1}, brightness: [0, 20]", "G4_4x12"));
  EXPECT_THAT(movie.frames.at(0).brightness, Each(0));
  EXPECT_EQ(movie.frames.at(1).brightness, Bytes(48, 20));
  EXPECT_THAT(folder.build(one_pattern("solid: {level: 1}, brightness: 128", "G4_4x12")).err,
              HasSubstr("from 0 to 127"));
  EXPECT_THAT(folder.build(one_pattern("solid: {level: 1}, brightness: 21", "G4_4x12")).err,
              HasSubstr("warning: a brightness of 21 may not play"));
  EXPECT_EQ(
      folder.build(one_pattern("solid: {level: 1}, brightness: 107, levels: 2", "G4_4x12")).err,
      "");
}

TEST(G4, TheLengthTellsFramesAlongYFromTheSecondFormOfHeader) {
  Bytes file = SetFolder().build_bytes(
      one_pattern("solid: {level: 1}, frames: 160", "{generation: G4, num_rows: 1, num_cols: 1}"));
  std::swap(file[0], file[2]);
  const RecordingInfo info = read_movie(bytes_in_memory("g4", file)).info;
  EXPECT_EQ(info.frame_count, 160);
  EXPECT_EQ(info.revision, "header version 1");
}

TEST(G4, DamageIsPlaced) {
  const Bytes good = SetFolder().build_bytes(one_pattern("ramp: {from: 1, to: 2}", "G41_2x12_cw"));
  const auto first_fault = [](const Bytes& file) {
    return find_faults(file).kept().at(0).describe();
  };
  Bytes file = good;
  file[7 + 3176 + 397] = 2;
  EXPECT_EQ(first_fault(file), "frame 1, byte 3580: the row number is 2, not 1");
  file = good;
  file[7 + 4 * 397 + 3] = 2;
  EXPECT_EQ(first_fault(file),
            "frame 0, panel 14, byte 1598: command 0x02 is not one for 16 levels");
  EXPECT_THAT(first_fault(first_bytes(good, 5000)), HasSubstr("cut short"));
  EXPECT_THAT(first_fault(first_bytes(good, 1000)), HasSubstr("cut short"));
}

TEST(G4, TheLabsFilesEncodeAgainToTheSameBytes) {
  SKIP_WITHOUT_REFERENCE_DATA();
  const std::pair<const char*, const char*> cases[] = {
      {"pat0003_3row_gs2_sqGrate.pat", "G4_3x12"},
      {"pat05_sine_grating_30deg_gs16_G4.pat", "G41_2x12_cw"},
      {"pat09_counter_0000_1000_gs2_G4.pat", "G41_2x12_cw"},
      {"web_G4_3x12of18_gs16_checkerboard_G4.pat", "G4_3x12of18"}};
  for (const auto& [name, arena] : cases) {
    const SetFolder folder;
    const Bytes original = read_bytes(reference_path(std::string("g4/") + name));
    folder.write("in.pat", original);
    // Stating the brightness rules out a plain copy.
    EXPECT_TRUE(folder.build_bytes(one_pattern("pat: in.pat, brightness: 1", arena)) == original)
        << name;
  }
}

/// The counter has seven-segment digits, bright on dark or dark on bright.
int read_digit(const Movie& movie, int frame, int place) {
  const std::array<int, 2> segments[] = {{10, 3}, {18, 9}, {18, 22}, {10, 28},
                                         {1, 22}, {1, 9},  {10, 15}};
  const Bytes digits = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};
  int drawn = 0;
  for (int i = 0; i < 7; ++i) {
    const auto [x, y] = segments[i];
    drawn |= (movie.at(frame, 53 + 22 * place + x, y) ^ movie.at(frame, 0, 0)) << i;
  }
  return static_cast<int>(std::ranges::find(digits, drawn) - digits.begin());
}

TEST(G4, TheLabsCounterIsUpright) {
  SKIP_WITHOUT_REFERENCE_DATA();
  const std::string path = reference_path("g4/pat09_counter_0000_1000_gs2_G4.pat");
  const Movie movie = read_movie(path);
  ASSERT_EQ(movie.frames.size(), 1001);
  const std::vector<G4Shown> modelled = play_on_g4_arena(read_bytes(path));
  for (int frame = 0; frame <= 1000; ++frame) {
    int shown = 0;
    for (int place = 0; place < 4; ++place) shown = 10 * shown + read_digit(movie, frame, place);
    ASSERT_EQ(shown, frame);
    ASSERT_TRUE(std::ranges::equal(modelled.at(frame).levels, movie.frames[frame].samples));
  }
}

}  // namespace
}  // namespace patc::test
