// Every command on every format, and every example.
#include <gmock/gmock.h>

#include "formats/images/png.h"
#include "tests/support/displays.h"
#include "tests/support/locations.h"

namespace patc::test {
namespace {

using ::testing::HasSubstr;

struct FormatCase {
  const char* format;
  const char* target_keys;
  const char* file;
};

constexpr FormatCase kFormatCases[] = {
    {"G4", "arena: G4_3x12of18", "patterns/001_a.pat"},
    {"G4.1", "arena: G41_2x12_cw", "patterns/001_a.pat"},
    {"G6 stream", "arena: G6_2x10\noutputs: g6stream", "streams/001_a.g6stream"},
    {"G6 SPI", "arena: G6_2x10\noutputs: g6spi", "streams/001_a.g6spi"},
    {"WS2812",
     "display: {ws2812: {segments: {channel: 1, length: 64, order: GRBW, layout: "
     "serpentine, turn_after: 32}}}",
     "patterns/001_a.leds"},
    {"NX4", "display: nx4", "patterns/001_a.leds"},
    {"MBI5034", "display: mbi5034", "patterns/001_a.leds"}};

TEST(Tools, WorkOnEveryFormat) {
  for (const auto& [format, target_keys, file] : kFormatCases) {
    SCOPED_TRACE(format);
    const SetFolder folder;
    const auto expect_run = [&](const std::vector<std::string>& arguments, int status,
                                const std::string& text) {
      const Outcome outcome = folder.patc(arguments);
      EXPECT_EQ(outcome.status, status) << arguments[0] << outcome;
      EXPECT_THAT(outcome.out, HasSubstr(text)) << arguments[0];
    };
    const std::string start = std::string(target_keys) + "\npatterns:\n  - {name: a, grating: ";
    ASSERT_EQ(folder.build(start + "{period: 8 px, high: 0, low: top}}").status, 0);
    Bytes other = read_bytes(folder.path("card/") + file);
    folder.write("other", other);
    other.pop_back();
    folder.write("cut", other);
    ASSERT_EQ(folder.build(start + "{period: 8 px, low: 1}}", {"--image", "card.img"}).status, 0);
    const std::string path = std::string("card/") + file;

    expect_run({"verify", path, "card", "card.img", "--strict"}, 0, "ok");
    expect_run({"verify", "cut"}, 1, "cut short");
    expect_run({"inspect", path, "--json"}, 0, std::string("\"format\": \"") + format + "\"");
    expect_run({"inspect", path}, 0, "a frame to the right");
    expect_run({"inspect", path, "--frame", "7"}, 0, "7");
    expect_run({"inspect", "card"}, 0, "001_a");
    expect_run({"diff", path, path}, 0, "");
    expect_run({"diff", path, "other", "--picture", "diff.png"}, 1, "differ");
    expect_run({"preview", path, "-o", "sheet.png"}, 0, "sheet.png");
    expect_run({"preview", path, "-o", "movie.gif"}, 0, "movie.gif");
    expect_run({"preview", "card", "-o", "gallery.html"}, 0, "gallery.html");
    EXPECT_GT(read_png_size(*open_file(folder.path("sheet.png"))).width_px, 32);
  }
}

TEST(Tools, ConvertWritesG4AsABuildDoes) {
  const SetFolder folder;
  folder.write("in/1.png", make_grey_png(192, 64, [](int, int x, int y) { return x + y; }));
  const Bytes built = folder.build_bytes(one_pattern("images: in", "G4_4x12"));
  ASSERT_EQ(folder.patc({"convert", "in/", "-o", "out.pat", "--arena", "G4_4x12"}).status, 0);
  EXPECT_TRUE(read_bytes(folder.path("out.pat")) == built);
}

TEST(Examples, BuildWithoutWarningsAndAlikeOnAnyThreadsAndVectorUnit) {
  for (const std::string name : {"g4", "g6_streams", "ws2812", "nx4", "mbi5034"}) {
    const TempDir card;
    const std::string set = source_path("examples/" + name + "/set.yaml");
    const Outcome built = run_patc({"build", set, "-o", card.path(), "--strict"});
    EXPECT_EQ(built.status, 0) << built;
    const Outcome again = run_patc({"build", set, "-o", card.path(), "--check", "-j", "1"},
                                   {.environment = {"PATC_SIMD=off"}});
    EXPECT_EQ(again.status, 0) << again;
  }
}

}  // namespace
}  // namespace patc::test
