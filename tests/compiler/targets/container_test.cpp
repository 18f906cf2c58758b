#include <gmock/gmock.h>

#include "formats/core/checksums.h"
#include "formats/core/endian.h"
#include "tests/support/displays.h"

namespace patc::test {
namespace {

using ::testing::HasSubstr;

constexpr const char* kTwoLeds =
    "{ws2812: {segments: {channel: 0, length: 2}, reset_us: 80, max_current: 0.05}}";

Bytes dim_stream(std::string_view display) {
  return SetFolder().build_bytes(on_display(display, "solid: {level: 1}"));
}

/// Makes the CRCs of a stream of one frame right again, as a faulty writer would have them.
Bytes resealed(Bytes file, size_t settings_size) {
  const size_t frame_offset = 36 + settings_size;
  store_le32(&file[28], crc32(&file[36], settings_size));
  store_le32(&file[32], crc32(file.data(), 32));
  store_le32(&file[file.size() - 4], crc32(&file[frame_offset], file.size() - 4 - frame_offset));
  return file;
}

TEST(Container, EveryTruncationAndEveryDamagedBitIsAFault) {
  Bytes file = dim_stream(kTwoLeds);
  ASSERT_TRUE(find_faults(file).empty());
  for (size_t at = 0; at < file.size(); ++at) {
    EXPECT_FALSE(find_faults({file.begin(), file.begin() + at}).empty()) << at;
    for (int bit = 0; bit < 8; ++bit) {
      file[at] ^= 1 << bit;
      EXPECT_FALSE(find_faults(file).empty()) << at;
      file[at] ^= 1 << bit;
    }
  }
  file.push_back(0);
  EXPECT_THAT(find_faults(file).kept().at(0).problem, HasSubstr("stray"));
}

TEST(Container, ANewerVersionIsNamed) {
  Bytes file = dim_stream("nx4");
  file[4] = 2;
  EXPECT_EQ(find_faults(file).kept().at(0).describe(), "byte 4: unknown stream version 2");
}

TEST(Container, AWrongHeaderOrSettingUnderAGoodCrcIsRefusedOrDecodesWhole) {
  for (const char* display : {kTwoLeds, "nx4", "{mbi5034: {panels: 2}}"}) {
    const Bytes good = dim_stream(display);
    const size_t settings_size = load_le32(&good[24]);
    for (size_t at = 0; at < 36 + settings_size; at += at < 80 ? 1 : 50) {
      for (const int value : {0, 3, 255}) {
        Bytes file = good;
        file[at] = value;
        file = resealed(file, settings_size);
        if (!find_faults(file).empty()) continue;
        const Movie movie = read_movie(bytes_in_memory("changed", file));
        EXPECT_EQ(movie.frames.at(0).samples.size(), movie.info.sample_count()) << at;
      }
    }
  }
}

TEST(Container, AnUnsafePayloadUnderAGoodCrcIsAFault) {
  const std::tuple<const char*, std::vector<int>, const char*> cases[] = {
      {kTwoLeds, {17}, "byte 93: a silent channel carries data"},
      {kTwoLeds, {6 * 32}, "byte 268: the enable bits do not fit"},
      {kTwoLeds, {16, 48}, "and the budget is 0.05 A"},
      {kTwoLeds, {-4}, "calls itself frame 255"},
      {"nx4", {1}, "beyond the twelve lanes"},
      {"mbi5034", {700}, "a data line that has no panel"}};
  for (const auto& [display, offsets, problem] : cases) {
    Bytes file = dim_stream(display);
    const size_t settings_size = load_le32(&file[24]);
    for (const int offset : offsets) file.at(36 + settings_size + 4 + offset) = 0xFF;
    EXPECT_THAT(find_faults(resealed(file, settings_size)).kept().at(0).describe(),
                HasSubstr(problem));
  }
}

}  // namespace
}  // namespace patc::test
