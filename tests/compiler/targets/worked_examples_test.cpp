// Single pixels against bytes that were worked out from the hardware's own drivers.
#include <gmock/gmock.h>

#include <map>

#include "formats/core/endian.h"
#include "tests/support/displays.h"

namespace patc::test {
namespace {

using NonZero = std::map<int, int>;
using ::testing::ElementsAreArray;

NonZero non_zero(std::span<const uint8_t> bytes) {
  NonZero found;
  for (size_t i = 0; i < bytes.size(); ++i) {
    if (bytes[i] != 0) found[static_cast<int>(i)] = bytes[i];
  }
  return found;
}

Bytes settings_in(const Bytes& file) { return {&file[36], &file[36 + load_le32(&file[24])]}; }
Bytes only_payload_in(const Bytes& file) {
  return {file.begin() + 36 + load_le32(&file[24]) + 4, file.end() - 4};
}

struct LitPixel {
  int x;
  int y;
  std::array<int, 3> levels;
};

Bytes payload_showing(const std::string& display, int width_px, int height_px, int level_count,
                      const LitPixel& lit) {
  const SetFolder folder;
  const auto sample_at = [&](int x, int y, int colour) {
    return x == lit.x && y == lit.y ? lit.levels[colour] : 0;
  };
  folder.write("in.png", make_colour_png(width_px, height_px, sample_at, 65535));
  return only_payload_in(folder.build_bytes(on_display(
      display, "images: {files: in.png, range: levels}, levels: " + std::to_string(level_count))));
}

Bytes strip_payload(const std::string& segments, const std::string& pattern) {
  return only_payload_in(
      SetFolder().build_bytes(on_display("{ws2812: {segments: " + segments + "}}", pattern)));
}

TEST(WorkedExamples, StripSlots) {
  const Bytes red = strip_payload("{channel: 0, length: 1}", "solid: {level: [255, 0, 0]}");
  EXPECT_EQ(non_zero(red), (NonZero{{0, 1}, {32, 1}, {64, 1}, {48, 0xFF}}));
  EXPECT_EQ(red.size(), (3 + 28) * 32);

  EXPECT_EQ(non_zero(payload_showing("{ws2812: {segments: {channel: 5, length: 2}}}", 2, 1, 256,
                                     {1, 0, {0, 0, 0x80}})),
            (NonZero{{4, 2}, {36, 2}, {68, 2}, {100, 2}, {132, 2}, {164, 2}, {181, 0x80}}));
  EXPECT_EQ(non_zero(strip_payload("{channel: 15, length: 1, order: RGBW}",
                                   "solid: {level: [0, 0, 0, 18]}")),
            (NonZero{{12, 8}, {44, 8}, {76, 8}, {108, 8}, {127, 0x12}}));
  EXPECT_EQ(non_zero(strip_payload(
                "[{channel: 2, length: 1}, {channel: 3, length: 1, order: RGBW}]",
                "layers: [{solid: {level: [16, 32, 48]}}, {solid: {level: [1, 2, 3, 4]}, "
                "mask: {window: {elevation: [-90, 0]}}}]")),
            (NonZero{{0, 0x0C},
                     {32, 0x0C},
                     {64, 0x0C},
                     {96, 0x08},
                     {18, 0x20},
                     {50, 0x10},
                     {82, 0x30},
                     {19, 1},
                     {51, 2},
                     {83, 3},
                     {115, 4}}));
}

TEST(WorkedExamples, Nx4Clocks) {
  const std::tuple<LitPixel, int, int, std::vector<int>> cases[] = {
      {{0, 0, {0xFFF, 0, 0}}, 0, 0, {564, 565, 566, 567, 568, 569, 570, 571, 572, 573, 574, 575}},
      {{15, 0, {0, 0, 0x800}}, 0, 0, {0}},
      {{16, 7, {0, 0x001, 0}}, 1, 7, {383}},
      {{31, 35, {0xA05, 0, 0}}, 5, 11, {384, 386, 393, 395}}};
  for (const auto& [lit, row, lane, clocks] : cases) {
    Bytes expected(6 * 576 * 2);
    for (const int clock : clocks) store_le16(&expected[2 * (576 * row + clock)], 1 << lane);
    EXPECT_EQ(non_zero(payload_showing("nx4", 32, 36, 4096, lit)), non_zero(expected));
  }

  const Bytes dots = settings_in(SetFolder().build_bytes(on_display("nx4", "solid: {level: 1}")));
  for (int clock = 0; clock < 288; ++clock) {
    EXPECT_EQ(load_le16(&dots.at(2 * clock)), clock % 6 >= 3 ? 0xFFF : 0);
  }
}

TEST(WorkedExamples, Mbi5034Buffer) {
  const std::pair<LitPixel, NonZero> cases[] = {
      {{0, 0, {0, 0, 1}}, {{0, 1}}},
      {{0, 0, {1, 0, 0}}, {{32, 1}}},
      {{9, 5, {0, 1, 0}}, {{457, 1}}},
      {{63, 15, {1, 0, 0}}, {{1535, 2}}},
      {{20, 2 * 16 + 10, {1, 1, 1}}, {{868, 0x20}, {884, 0x20}, {900, 0x20}}}};
  for (const auto& [lit, expected] : cases) {
    const Bytes payload = payload_showing("{mbi5034: {panels: 3}}", 64, 48, 2, lit);
    EXPECT_EQ(non_zero(std::span(payload).first(1536)), expected);
  }
  EXPECT_EQ(settings_in(SetFolder().build_bytes(on_display("mbi5034", "solid: {level: 1}"))),
            (Bytes{0x6B, 0x71, 0}));
}

TEST(WorkedExamples, TheContainerOfVersion1IsFrozen) {
  const Bytes file = SetFolder().build_bytes(on_display(
      "{ws2812: {segments: {channel: 0, length: 1}}}", "solid: {level: [255, 0, 0]}, rate: 60"));
  EXPECT_THAT(std::span(file).first(76),
              ElementsAreArray(Bytes{
                  0x4C, 0x45, 0x44, 0x53, 0x01, 0x01, 0x03, 0x08, 0x01, 0x00, 0x01, 0x00, 0x01,
                  0x00, 0x00, 0x00, 0x60, 0xEA, 0x00, 0x00, 0xE0, 0x03, 0x00, 0x00, 0x24, 0x00,
                  0x00, 0x00, 0x87, 0x10, 0x3B, 0x6F, 0xCA, 0x41, 0x06, 0x49, 0x80, 0x96, 0x98,
                  0x00, 0x80, 0x3E, 0x00, 0x00, 0xF8, 0x2A, 0x00, 0x00, 0x98, 0x3A, 0x00, 0x00,
                  0x20, 0x4E, 0x00, 0x00, 0x1C, 0x00, 0x00, 0x00, 0x47, 0x52, 0x42, 0x00, 0x00,
                  0x00, 0x01, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00}));
}

}  // namespace
}  // namespace patc::test
