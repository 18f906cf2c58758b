#include <gmock/gmock.h>

#include "tests/support/sets.h"

namespace patc::test {
namespace {

using ::testing::HasSubstr;

/// Builds two frames in which every panel differs, as a pattern file and in both wire orders.
struct WireFiles {
  WireFiles(const std::string& arena, int level_count) {
    const g6::Header header = header_for(arena, level_count, 2);
    folder.write("in.pat", make_pattern(header, [=](int frame, int x, int y) {
                   return (frame + x * x / 7 + x * y / 3 + y / 20) % level_count;
                 }));
    pattern = folder.build_bytes(one_pattern("pat: in.pat", arena) + "outputs: [g6spi, g6stream]");
    messages = read_bytes(folder.path("card/streams/001_a.g6stream"));
    spi = read_bytes(folder.path("card/streams/001_a.g6spi"));
  }

  SetFolder folder;
  Bytes pattern;
  Bytes messages;
  Bytes spi;
};

void append_slice(Bytes& out, const Bytes& from, size_t offset, size_t size) {
  out.insert(out.end(), &from.at(offset), &from.at(offset + size - 1) + 1);
}

TEST(G6Wire, AStreamIsExactlyTheMode5Messages) {
  const std::tuple<const char*, int, int> cases[] = {
      {"G6_2x10", 2, 1064}, {"G6_2x10", 16, 4064}, {"G6_3x10", 2, 1594}, {"G6_4x10", 16, 8124}};
  for (const auto& [arena, level_count, size] : cases) {
    const WireFiles files(arena, level_count);
    Bytes expected;
    for (int frame = 0; frame < 2; ++frame) {
      expected.insert(expected.end(),
                      {0x32, static_cast<uint8_t>(size), static_cast<uint8_t>(size >> 8)});
      append_slice(expected, files.pattern, 18 + frame * (size + 2), size);
    }
    EXPECT_TRUE(files.messages == expected) << arena;
    const Movie movie = read_movie(bytes_in_memory("pattern", files.pattern));
    EXPECT_TRUE(read_movie(bytes_in_memory("messages", files.messages)).frames == movie.frames);
    EXPECT_TRUE(read_movie(bytes_in_memory("spi", files.spi)).frames == movie.frames);
  }
}

TEST(G6Wire, TheSpiOrderPairsColumnsUnderTheirChipSelects) {
  const std::pair<const char*, Bytes> cases[] = {
      {"G6_2x10", {0, 2, 5, 6, 9, 10, 28, 29, 32, 23}},
      {"G6_2x8of10", {0, 2, 5, 6, 9, 10, 28, 29, 32, 23}},
      {"G6_4x10", {0, 2, 3, 4, 5, 6, 7, 8, 9, 10, 24, 25, 28, 29, 30, 31, 32, 23, 22, 21}}};
  for (const auto& [arena, pins] : cases) {
    const WireFiles files(arena, 2);
    const size_t rows = pins.size() / 5;
    Bytes expected;
    for (size_t set = 0; set < pins.size(); ++set) {
      expected.push_back(pins[set]);
      for (const size_t col : {set / rows, set / rows + 5}) {
        append_slice(expected, files.pattern, 18 + 4 + 53 * (10 * (set % rows) + col), 53);
      }
    }
    Bytes payload;
    append_slice(payload, files.spi, 36 + 18 + 4, expected.size());
    EXPECT_TRUE(payload == expected) << arena;
  }
}

TEST(G6Wire, ConvertGivesTheSameFilesAndGoesBack) {
  const WireFiles files("G6_2x10", 16);
  const std::tuple<const char*, const char*, const Bytes*> cases[] = {
      {"in.pat", "out.g6stream", &files.messages},
      {"in.pat", "out.g6spi", &files.spi},
      {"out.g6spi", "from_spi.pat", &files.pattern},
      {"out.g6stream", "from_stream.pat", &files.pattern}};
  for (const auto& [in, out, expected] : cases) {
    const Outcome outcome = files.folder.patc({"convert", in, "-o", out, "--arena", "G6_2x10"});
    ASSERT_EQ(outcome.status, 0) << outcome;
    EXPECT_TRUE(read_bytes(files.folder.path(out)) == *expected) << out;
  }
}

TEST(G6Wire, AStreamTakesThePlacesOfItsPanelsFromTheArenaOrTheOtherFile) {
  // By its number of panels alone, each would be taken for another arena.
  for (const char* keys : {"{num_rows: 2, num_cols: 10, columns_installed: [1, 2, 3, 5]}",
                           "{num_rows: 4, num_cols: 12}", "{num_rows: 2, num_cols: 12}"}) {
    SCOPED_TRACE(keys);
    const SetFolder folder;
    const auto status = [&](const std::vector<std::string>& words) {
      return folder.patc(words).status;
    };
    folder.write("arena.yaml", std::string("arena: ") + keys);
    const Bytes pattern =
        folder.build_bytes(one_pattern("noise: {frames: 2}", keys) + "outputs: g6stream");
    folder.write("a.pat", pattern);
    folder.write("a.g6stream", read_bytes(folder.path("card/streams/001_a.g6stream")));
    EXPECT_EQ(status({"diff", "a.pat", "a.g6stream"}), 0);
    EXPECT_EQ(status({"diff", "a.g6stream", "a.pat"}), 0);
    EXPECT_EQ(status({"verify", "a.g6stream", "--arena", "arena.yaml"}), 0);
    EXPECT_EQ(status({"verify", "a.g6stream", "--arena", "G6_3x10"}), 1);
    ASSERT_EQ(status({"convert", "a.g6stream", "-o", "b.pat", "--arena", "arena.yaml"}), 0);
    EXPECT_TRUE(read_bytes(folder.path("b.pat")) == pattern);
    EXPECT_TRUE(folder.build_bytes(one_pattern("pat: a.g6stream", keys)) == pattern);
  }
}

TEST(G6Wire, AStreamThatLightsAbsentPanelsIsNotTheSame) {
  const SetFolder folder;
  folder.write("part.pat", folder.build_bytes(one_pattern("solid: {level: 3}", "G6_2x8of10")));
  folder.build_bytes(one_pattern("solid: {level: 3}") + "outputs: g6stream");
  EXPECT_THAT(folder.patc({"diff", "part.pat", "card/streams/001_a.g6stream"}).out,
              HasSubstr("other size"));
}

TEST(G6Wire, TheSpiOrderOfAPartialArenaKeepsTheFullGrid) {
  const WireFiles files("G6_2x8of10", 16);
  ASSERT_EQ(files.folder.patc({"convert", "card/streams/001_a.g6spi", "-o", "b.pat"}).status, 0);
  EXPECT_TRUE(read_bytes(files.folder.path("b.pat")) == files.pattern);
}

TEST(G6Wire, StreamsCanBeJoinedAndTheirDamageIsPlaced) {
  Bytes file = WireFiles("G6_2x10", 2).messages;
  append_slice(file, Bytes(file), 0, file.size());
  EXPECT_EQ(read_movie(bytes_in_memory("joined", file)).frames.size(), 4);

  file[1067 + 7 + 3 * 53 + 10] ^= 4;
  file[2 * 1067 + 1] ^= 1;
  file.pop_back();
  const std::vector<Fault> faults = find_faults(file).kept();
  ASSERT_EQ(faults.size(), 3);
  EXPECT_THAT(faults[0].describe(), HasSubstr("cut short"));
  EXPECT_EQ(faults[1].describe(), "frame 1, panel 3, byte 1233: the block's parity is wrong");
  EXPECT_THAT(faults[2].describe(), HasSubstr("frame 2, byte 2134: this is not the start"));
}

}  // namespace
}  // namespace patc::test
