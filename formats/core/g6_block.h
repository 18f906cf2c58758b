// A panel block: the bytes that one G6 panel receives over SPI, stored as they are in G6PT files.
#pragma once

#include <cstddef>
#include <cstdint>

namespace patc::g6 {

inline constexpr int kPanelSidePx = 20;
inline constexpr int kPanelPixelCount = kPanelSidePx * kPanelSidePx;
inline constexpr uint8_t kBlockVersion = 0x01;
inline constexpr uint8_t kParityBit = 0x80;
inline constexpr uint8_t kDefaultBrightness = 128;
inline constexpr size_t kBlockPixelsOffset = 2;

/// The values are the header's level code.
enum class Depth : uint8_t { kTwoLevels = 1, kSixteenLevels = 2 };

/// The values are the low two bits of a block's opcode.
enum class PanelMode : uint8_t { kOneShot = 0, kPersistent = 1, kTriggered = 2, kGated = 3 };
inline constexpr uint8_t kPanelModeBits = 0x03;

constexpr int level_count(Depth depth) { return depth == Depth::kTwoLevels ? 2 : 16; }
constexpr Depth depth_for(int levels) {
  return levels == 2 ? Depth::kTwoLevels : Depth::kSixteenLevels;
}
constexpr size_t block_pixel_bytes(Depth depth) {
  return kPanelPixelCount / (depth == Depth::kTwoLevels ? 8 : 2);
}
constexpr size_t block_size(Depth depth) {
  return kBlockPixelsOffset + block_pixel_bytes(depth) + 1;
}
constexpr size_t block_brightness_offset(Depth depth) { return block_size(depth) - 1; }
constexpr uint8_t block_opcode(Depth depth, PanelMode mode) {
  return (depth == Depth::kTwoLevels ? 0x10 : 0x30) | static_cast<uint8_t>(mode);
}

/// Writes everything around a block's pixels: version, opcode, brightness and parity.
void seal_block(uint8_t* block, Depth depth, PanelMode mode, uint8_t brightness);

/// `row` counts from the panel's top. After setting pixels, seal the block.
void set_block_pixel(uint8_t* block, Depth depth, int row, int col, uint8_t level);
uint8_t block_pixel(const uint8_t* block, Depth depth, int row, int col);

}  // namespace patc::g6
