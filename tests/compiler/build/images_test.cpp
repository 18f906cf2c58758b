#include <gmock/gmock.h>

#include "formats/images/png.h"
#include "tests/support/locations.h"
#include "tests/support/sets.h"

namespace patc::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

Bytes png_of_level(int level) {
  return make_grey_png(200, 40, [=](int, int, int) { return level * 17; });
}

std::vector<int> first_pixels(const Movie& movie) {
  std::vector<int> levels;
  levels.reserve(movie.frames.size());
  for (const Frame& frame : movie.frames) levels.push_back(frame.samples[0]);
  return levels;
}

TEST(Images, EverySampleRoundsToItsLevelInItsPlace) {
  const SetFolder folder;
  const auto sample_at = [](int, int x, int y) { return (x + 7 * y) % 256; };
  folder.write("a.png", make_grey_png(200, 40, sample_at));
  for (const int top : {1, 15}) {
    const Movie movie =
        folder.build_movie(one_pattern("images: a.png, levels: " + std::to_string(top + 1)));
    for (int i = 0; i < 8000; ++i) {
      ASSERT_EQ(movie.frames[0].samples[i], (sample_at(0, i % 200, i / 200) * top + 127) / 255);
    }
  }
}

TEST(Paths, AnErrorOffersTheNameWhoseAccentsAreEncodedOtherwise) {
  struct Case {
    const char* on_disk;
    const char* source;
    const char* offered;  ///< Null if nothing should be.
  };
  for (const auto& [on_disk, source, offered] : std::vector<Case>{
           {"vide\u0301os/1.png", "images: vid\u00E9os/", "vide\u0301os"},
           {"vid\u00E9os/1.png", "images: vide\u0301os/*.png", "vid\u00E9os"},
           {"in/u\u0308_1.png", "images: in/\u00FC_*.png", "in/u\u0308_1.png"},
           {"e\u0301te\u0301 (2)/a.pat", "pat: \u00E9t\u00E9 (2)/a.pat", "e\u0301te\u0301 (2)"},
           {"\u1112\u1161\u11AB.npy", "npy: \uD55C.npy", "\u1112\u1161\u11AB.npy"},
           {"vid\u00E8os/1.png", "images: vid\u00E9os/", nullptr},
           {"vide\u0301os/1.png", "images: cin\u00E9ma/", nullptr},
           {"e\u0301.txt", "images: '*.png'", nullptr}}) {
    const SetFolder folder;
    folder.write(on_disk, png_of_level(1));
    const Outcome outcome = folder.build(one_pattern(source));
    EXPECT_EQ(outcome.status, 2) << source;
    if (offered == nullptr) {
      EXPECT_THAT(outcome.err, testing::Not(HasSubstr("did you mean")));
    } else {
      EXPECT_THAT(outcome.err,
                  HasSubstr("did you mean '" + std::string(offered) + "'? Its accents"));
    }
  }
}

TEST(Images, AreFoundAmongClutterAndSortedByNumber) {
  const SetFolder folder;
  folder.write("mes vidéos [2]/frame10.png", png_of_level(10));
  folder.write("mes vidéos [2]/frame9.PNG", png_of_level(9));
  folder.write("mes vidéos [2]/Frame8.Png", png_of_level(8));
  for (const char* clutter : {"._frame9.png", ".DS_Store", "Thumbs.db", "old.png/a.png"}) {
    folder.write(std::string("mes vidéos [2]/") + clutter, "clutter");
  }
  for (const std::string files :
       {"'mes vidéos [2]'", "'mes vidéos [2]/*.png'", "'.\\mes vidéos [2]\\'", "{files: 'm*/*'}"}) {
    EXPECT_THAT(first_pixels(folder.build_movie(one_pattern("images: " + files))),
                ElementsAre(8, 9, 10))
        << files;
  }
}

TEST(Images, AListKeepsItsOrderAndAGapWarns) {
  const SetFolder folder;
  folder.write("f1.png", png_of_level(1));
  folder.write("f3.png", png_of_level(3));
  EXPECT_THAT(first_pixels(folder.build_movie(one_pattern("images: [f3.png, f1.png, f3.png]"))),
              ElementsAre(3, 1, 3));
  EXPECT_THAT(folder.build(one_pattern("images: 'f*.png'")).err, HasSubstr("2 is missing"));
}

TEST(Images, AWrongSizeNamesTheFileBothSizesAndFit) {
  const SetFolder folder;
  folder.write("big.png", make_grey_png(400, 80, [](int, int x, int) { return x % 2 * 68; }));
  EXPECT_THAT(
      folder.build(one_pattern("images: big.png")).err,
      AllOf(HasSubstr("big.png"), HasSubstr("400x80"), HasSubstr("200x40"), HasSubstr("'fit'")));
  const Movie averaged = folder.build_movie(one_pattern("images: {files: big.png, fit: stretch}"));
  EXPECT_THAT(averaged.frames[0].samples, testing::Each(2));
}

TEST(Images, ContainPadsAndCoverCrops) {
  const SetFolder folder;
  folder.write("a.png", make_grey_png(10, 10, [](int, int, int y) { return y * 17 + 17; }));
  const Movie contained =
      folder.build_movie(one_pattern("images: {files: a.png, fit: contain}, background: 15"));
  EXPECT_THAT((std::vector{contained.at(0, 79, 0), contained.at(0, 80, 0), contained.at(0, 119, 39),
                           contained.at(0, 120, 39)}),
              ElementsAre(15, 1, 10, 15));
  const Movie covered = folder.build_movie(one_pattern("images: {files: a.png, fit: cover}"));
  EXPECT_THAT((std::vector{covered.at(0, 0, 19), covered.at(0, 199, 20)}), ElementsAre(5, 6));
}

TEST(Images, ValuesThatAreLevelsGetAHint) {
  const SetFolder folder;
  folder.write("a.png", make_grey_png(200, 40, [](int, int x, int) { return x % 16; }));
  EXPECT_THAT(folder.build(one_pattern("images: a.png")).err, HasSubstr("range: levels"));
  EXPECT_EQ(folder.build_movie(one_pattern("images: {files: a.png, range: levels}")).at(0, 11, 0),
            11);
  EXPECT_THAT(folder.build(one_pattern("images: {files: a.png, range: levels}, levels: 2")).err,
              HasSubstr("holds the value 15"));
}

TEST(Images, GammaComesBeforeInversion) {
  const SetFolder folder;
  folder.write("a.png", png_of_level(9));
  EXPECT_THAT(first_pixels(folder.build_movie(
                  one_pattern("images: {files: a.png, gamma: 2, invert: true}"))),
              ElementsAre(10));  // 15 * (1 - 0.6^2)
}

TEST(Images, DitheringKeepsTheMean) {
  const SetFolder folder;
  folder.write("a.png", png_of_level(5));
  for (const std::string method : {"ordered", "diffusion"}) {
    const Movie movie = folder.build_movie(
        one_pattern("levels: 2, images: {files: a.png, dither: " + method + "}"));
    EXPECT_NEAR(std::ranges::count(movie.frames[0].samples, 1), 8000 / 3.0, 80) << method;
  }
}

/// Holds a picture of 32x32 pixels to the stated formula.
void expect_luma_over_background(const std::string& path) {
  Picture picture;
  decode_png(*open_file(path), picture);
  ASSERT_TRUE((picture.size == PictureSize{32, 32})) << path;
  // It is enlarged to 120x120, and each pixel is read at its centre, where nothing is averaged.
  const Movie movie = SetFolder().build_movie(
      one_pattern("background: 6, images: {fit: contain, files: '" + path + "'}",
                  "{num_rows: 8, num_cols: 6}"));
  for (int y = 0; y < 32; ++y) {
    for (int x = 0; x < 32; ++x) {
      const uint16_t* pixel = &picture.samples[(y * 32 + x) * picture.channel_count];
      const double grey = picture.colour_channel_count() == 1
                              ? pixel[0]
                              : 0.299 * pixel[0] + 0.587 * pixel[1] + 0.114 * pixel[2];
      const double alpha =
          picture.has_alpha() ? 1.0 * pixel[picture.channel_count - 1] / picture.max_sample : 1;
      ASSERT_NEAR(
          movie.at(0, static_cast<int>((x + 0.5) * 3.75), 20 + static_cast<int>((y + 0.5) * 3.75)),
          15 * grey / picture.max_sample * alpha + 6 * (1 - alpha), 0.5001)
          << path;
    }
  }
}

TEST(Images, ColourBecomesLumaOverTheBackground) {
  const TempDir folder;
  Picture picture{{32, 32}, 4, 65535};
  for (int i = 0; i < 32 * 32 * 4; ++i) picture.samples.push_back(static_cast<uint16_t>(i * 40503));
  expect_luma_over_background(folder.write("a.png", encode_png(picture)));
}

TEST(Images, AllOfPngSuiteCompiles) {
  SKIP_WITHOUT_REFERENCE_DATA();
  for (const std::string& path : list_paths(reference_path("pngsuite"), ".png")) {
    expect_luma_over_background(path);
  }
}

TEST(Images, ADamagedOneIsNamedAndNothingIsWritten) {
  const SetFolder folder;
  folder.write("f/1.png", png_of_level(1));
  Bytes cut = make_grey_png(200, 40, [](int, int x, int y) { return x * y % 251; });
  cut.resize(cut.size() / 2);
  folder.write("f/2.png", cut);
  const Outcome outcome = folder.build(one_pattern("images: {files: f, range: full}"));
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("2.png"));
  EXPECT_FALSE(folder.has("card"));
}

}  // namespace
}  // namespace patc::test
