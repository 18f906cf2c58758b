#include <gif_lib.h>

#include <algorithm>
#include <array>
#include <utility>

#include "compiler/preview/text_art.h"
#include "formats/images/gif.h"
#include "tests/compiler/tools/workbench.h"

namespace patc::test {
namespace {

struct DecodedGif {
  std::vector<Picture> frames;
  int total_centiseconds = 0;
};

DecodedGif read_gif(const std::string& path) {
  DecodedGif result;
  GifFileType* file = DGifOpenFileName(path.c_str(), nullptr);
  const bool is_read = file != nullptr && DGifSlurp(file) == GIF_OK;
  for (int i = 0; is_read && i < file->ImageCount; ++i) {
    const SavedImage& image = file->SavedImages[i];
    Picture frame{{file->SWidth, file->SHeight}, 3};
    for (int pixel = 0; pixel < file->SWidth * file->SHeight; ++pixel) {
      const GifColorType colour = image.ImageDesc.ColorMap->Colors[image.RasterBits[pixel]];
      for (const int value : {colour.Red, colour.Green, colour.Blue}) {
        frame.samples.push_back(value);
      }
    }
    result.frames.push_back(std::move(frame));
    GraphicsControlBlock timing{};
    DGifSavedExtensionToGCB(file, i, &timing);
    result.total_centiseconds += timing.DelayTime;
  }
  DGifCloseFile(file, nullptr);
  return result;
}

/// The grey levels of a PNG preview in reading order, each with the place of its first pixel.
std::vector<std::pair<int, PictureSize>> first_sightings(const Picture& picture) {
  std::vector<std::pair<int, PictureSize>> sightings;
  std::array<bool, 256> is_seen{};
  const int width_px = picture.size.width_px;
  const uint16_t* pixel = picture.samples.data();
  for (int i = 0; i < width_px * picture.size.height_px; ++i, pixel += 3) {
    if (pixel[0] != pixel[2] || std::exchange(is_seen[pixel[0]], true)) continue;
    sightings.push_back({pixel[0] / 17, {i % width_px, i / width_px}});
  }
  return sightings;
}

class Preview : public Workbench {
 protected:
  std::vector<int> levels_in(const std::string& name) const {
    std::vector<int> levels;
    for (const auto& [level, place] : first_sightings(read_picture(path(name)))) {
      levels.push_back(level);
    }
    return levels;
  }

  /// Runs a shell command on a terminal of its own. `$PATC` is the program.
  Outcome on_terminal(const std::string& command, const std::string& keys = "") const {
    write("keys", keys);
    return run(
        {"sh", "-c", R"(exec script -qec "$1" /dev/null <keys)", "sh", command},
        {path(), {"PATC=" + program_path("patc"), "TERM=xterm", "NO_COLOR=", "SHELL=/bin/sh"}});
  }
};

TEST_F(Preview, LaysFramesOutInOrder) {
  write_pattern("card/001_a.pat", 7, [](int f, int, int) { return f; });
  write_pattern("card/002_b.pat", 1, [](int, int, int) { return 15; });
  succeed({"preview", "card/001_a.pat", "-o", "a.png"});
  EXPECT_THAT(levels_in("a.png"), testing::ElementsAre(0, 1, 2, 3, 4, 5, 6));
  succeed({"preview", "card", "-o", "card.png"});
  EXPECT_THAT(levels_in("card.png"), testing::ElementsAre(0, 2, 4, 6, 15));
}

TEST_F(Preview, DimsFramesAgainstThePatternsBrightest) {
  ASSERT_EQ(build(one_pattern("solid: {level: 15}, brightness: [20, 100, 60]")).status, 0);
  succeed({"preview", "card", "-o", "a.png"});
  EXPECT_THAT(levels_in("a.png"), testing::ElementsAre(3, 15, 9));
}

TEST_F(Preview, PlotsTheLiveliestRowWithTimeRunningDown) {
  write_pattern("a.pat", 3,
                [](int f, int x, int y) { return y == 5 && x == 10 * f + 1 ? f + 1 : 0; });
  EXPECT_THAT(succeed({"preview", "a.pat", "-o", "a.png", "--space-time"}), HasSubstr("row 5 "));
  const auto seen = first_sightings(read_picture(path("a.png")));
  ASSERT_EQ(seen.size(), 4);
  EXPECT_GT(seen[2].second.width_px, seen[1].second.width_px);
  EXPECT_GT(seen[2].second.height_px, seen[1].second.height_px);
  EXPECT_EQ(seen[3].first, 3);

  succeed({"preview", "a.pat", "-o", "a.png", "--space-time", "--row", "6"});
  EXPECT_THAT(levels_in("a.png"), testing::ElementsAre(0));
}

TEST_F(Preview, AnimatesEveryFrameAtTheStatedRate) {
  write_pattern("a.pat", 3, speckle);
  succeed({"preview", "a.pat", "-o", "a.gif", "--rate", "30"});
  const DecodedGif gif = read_gif(path("a.gif"));
  ASSERT_EQ(gif.frames.size(), 3);
  ASSERT_EQ(gif.frames[2].size, (PictureSize{800, 160}));
  for (int i = 0; i < 800 * 160; i += 7) {
    ASSERT_EQ(gif.frames[2].samples[3 * i], 17 * speckle(2, i % 800 / 4, i / 800 / 4));
  }
  EXPECT_EQ(gif.total_centiseconds, 10);
  EXPECT_THAT(read_text(path("a.gif")), HasSubstr("NETSCAPE2.0"));
  EXPECT_THAT(patc({"preview", "a.pat", "-o", "a.gif", "--rate", "200"}).err, HasSubstr("slower"));
  EXPECT_EQ(read_gif(path("a.gif")).total_centiseconds, 6);
}

TEST_F(Preview, RoundsTheColoursOfAGifThatHasTooMany) {
  Picture picture{{64, 64}, 3};
  for (int i = 0; i < 3 * 64 * 64; ++i) picture.samples.push_back(speckle(0, i, 0) * 17);
  Bytes file;
  GifWriter writer(picture.size,
                   [&](auto bytes) { file.insert(file.end(), bytes.begin(), bytes.end()); });
  writer.add_frame(picture, 4);
  writer.finish();
  const Picture decoded = read_gif(write("a.gif", file)).frames.at(0);
  for (size_t i = 0; i < picture.samples.size(); ++i) {
    ASSERT_NEAR(decoded.samples[i], picture.samples[i], 26);
  }
}

TEST_F(Preview, PrintsPlainTextIntoAPipe) {
  write_pattern("\x1B[2J.pat", 1, [](int, int x, int y) { return x < 4 && y < 4 ? 15 : 0; });
  const std::string text = succeed({"preview", "\x1B[2J.pat"});
  EXPECT_THAT(text, testing::StartsWith("\\x1B[2J.pat: frame 0 / 0, brightness 128\n|@@  "));
  EXPECT_EQ(std::ranges::count(text, '@'), 2);
  EXPECT_THAT(text, Not(HasSubstr("\x1B")));
}

TEST_F(Preview, PlaysOnATerminalAndLeavesItAsItWas) {
  write_pattern("card/001_a.pat", 5, [](int f, int, int) { return f; });
  write_pattern("card/002_b.pat", 2, [](int, int, int) { return 15; });
  const Outcome once = on_terminal("$PATC preview card --rate 100 </dev/null");
  EXPECT_EQ(once.status, 0);
  EXPECT_THAT(once.out,
              HasSubstr("002 b\x1B[K\r\r\n\x1B[38;2;255;255;255m\x1B[48;2;255;255;255m▀▀"));
  EXPECT_THAT(once.out, testing::EndsWith("\x1B[?25h\x1B[?1049l"));

  const Outcome quit =
      on_terminal(R"sh(mode=$(stty -g); $PATC preview card; [ "$(stty -g)" = "$mode" ])sh", "q\n");
  EXPECT_EQ(quit.status, 0) << quit;
  EXPECT_THAT(quit.out, HasSubstr("q quit"));
}

TEST_F(Preview, RefusesWhatItCannotDraw) {
  Bytes file = write_pattern("card/a.pat", 2, speckle);
  write("a.gif", file);
  file.back() ^= 1;
  write("card/b.pat", file);
  expect_refusal({"preview", "card", "-o", "x.gif"}, "--pattern");
  expect_refusal({"preview", "card", "-o", "x.jpg"}, ".png, .gif or .html");
  expect_refusal({"preview", "card/a.pat", "--space-time"}, "add -o OUT.png");
  expect_refusal({"preview", "card/a.pat", "--space-time", "--row", "40", "-o", "x.png"},
                 "rows 0 to 39");
  expect_refusal({"preview", "card/a.pat", "--rate", "nan"}, "--rate");
  expect_refusal({"preview", "a.gif", "-o", "a.gif"}, "overwrite the input");
  for (const char* output : {"x.gif", "x.png", "x.html"}) {
    expect_refusal({"preview", "card/b.pat", "-o", output}, "frame 1", 1);
  }
  EXPECT_THAT(list_names(path()), testing::ElementsAre("a.gif", "card"));
}

TEST(TextArt, FitsAnyTerminal) {
  const Picture picture{{320, 61}, 3, 255, std::vector<uint16_t>(3 * 320 * 61, 255)};
  for (const auto& [column_count, line_count] :
       {std::pair(79, 21), {1, 1}, {1000, 5}, {2000, 500}}) {
    const std::vector<std::string> lines = to_text_art(picture, column_count, line_count, false);
    EXPECT_LE(lines.size(), line_count);
    EXPECT_LE(lines.at(0).size(), column_count);
    EXPECT_EQ(lines.back().back(), '@');
  }
}

}  // namespace
}  // namespace patc::test
