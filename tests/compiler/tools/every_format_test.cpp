// Runs all four commands on each kind of file that a build writes.
#include "tests/compiler/tools/workbench.h"

namespace patc::test {
namespace {

struct BuiltFormat {
  const char* name;
  const char* target_keys;
  const char* file;  ///< In the card folder.
  bool is_ring;
};

std::ostream& operator<<(std::ostream& stream, const BuiltFormat& format) {
  return stream << format.name;
}

constexpr BuiltFormat kBuiltFormats[] = {
    {"G4", "arena: G4_3x12of18", "patterns/001_a.pat", true},
    {"G6Stream", "arena: G6_2x10\noutputs: g6stream", "streams/001_a.g6stream", true},
    {"G6Spi", "arena: G6_2x10\noutputs: g6spi", "streams/001_a.g6spi", true},
    {"Strip", "display: {ws2812: {segments: {channel: 0, length: 30}}}", "patterns/001_a.leds",
     false},
    {"WhiteStrip", "display: {ws2812: {segments: {channel: 0, length: 30, order: GRBW}}}",
     "patterns/001_a.leds", false},
    {"Tile", "display: {nx4: {}}", "patterns/001_a.leds", false},
    {"Panel", "display: {mbi5034: {gain: 1}}", "patterns/001_a.leds", false},
};

class EveryFormat : public Workbench, public testing::WithParamInterface<BuiltFormat> {
 protected:
  /// Four frames of a grating that moves by two pixels.
  Movie build_as(const std::string& name, int phase_px) const {
    const Outcome outcome =
        build(std::string(GetParam().target_keys) +
              "\npatterns: [{name: a, grating: {period: 8 px, step: 2 px, phase: " +
              std::to_string(phase_px) + " px}}]");
    EXPECT_EQ(outcome.status, 0) << outcome;
    return read_movie(write(name, bytes_of("card/" + std::string(GetParam().file))));
  }
};

TEST_P(EveryFormat, IsInspectedAndCompared) {
  const Movie movie = build_as("a", 0);
  const Json json = json_of({"inspect", "a"});
  EXPECT_EQ(json["motion"]["direction"], "right");
  EXPECT_EQ(json["motion"]["px_per_frame"], 2);
  EXPECT_EQ(json["motion"]["deg_per_frame"].is_number(), GetParam().is_ring);
  EXPECT_EQ(json["loop"], "closes");
  const Json row = json_of({"inspect", "a", "--frame", "1"})["pixels"][0];
  EXPECT_EQ(row.size(), movie.info.width_px * movie.info.channel_count);
  EXPECT_EQ(row[0], movie.at(1, 0, 0));

  build_as("b", 1);
  EXPECT_EQ(json_of({"diff", "a", "b", "--picture", "d.png"}, 1)["relations"][0]["columns"], -1);
  EXPECT_GT(read_picture(path("d.png")).size.width_px, 3 * movie.info.width_px);
}

TEST_P(EveryFormat, IsPreviewedAndExported) {
  const Movie movie = build_as("a", 0);
  EXPECT_THAT(succeed({"preview", "a"}), HasSubstr("frame 3 / 3"));
  for (const char* output : {"a.png", "a.gif", "a.html"}) succeed({"preview", "a", "-o", output});
  succeed({"preview", "a", "-o", "a.png", "--space-time"});

  succeed({"convert", "a", "-o", "a.npy"});
  const Bytes array = bytes_of("a.npy");
  const std::vector<uint16_t>& samples = movie.frames.back().samples;
  const size_t size = movie.info.level_count > 256 ? 2 : 1;
  const uint8_t* element = &array.at(array.size() - size * samples.size());
  for (const uint16_t level : samples) {
    ASSERT_EQ(size == 1 ? element[0] : element[0] + 256 * element[1], level);
    element += size;
  }

  succeed({"convert", "a", "-o", "frames/"});
  succeed({"convert", "frames/", "-o", "b.npy"});
  EXPECT_EQ(bytes_of("b.npy") == array, movie.info.channel_count != 4);
}

INSTANTIATE_TEST_SUITE_P(Tools, EveryFormat, testing::ValuesIn(kBuiltFormats),
                         testing::PrintToStringParamName());

}  // namespace
}  // namespace patc::test
