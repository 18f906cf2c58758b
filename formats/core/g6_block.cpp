#include "formats/core/g6_block.h"

#include "formats/core/checksums.h"

namespace patc::g6 {
namespace {

struct PixelBits {
  size_t offset;
  int shift;
  int mask;
};

PixelBits locate_pixel(Depth depth, int row, int col) {
  const int bits = depth == Depth::kTwoLevels ? 1 : 4;
  const int first_bit = (row * kPanelSidePx + col) * bits;
  return {kBlockPixelsOffset + first_bit / 8, 8 - bits - first_bit % 8, level_count(depth) - 1};
}

}  // namespace

void seal_block(uint8_t* block, Depth depth, PanelMode mode, uint8_t brightness) {
  block[0] = kBlockVersion;
  block[1] = block_opcode(depth, mode);
  block[block_brightness_offset(depth)] = brightness;
  if (has_odd_parity(block, block_size(depth))) block[0] |= kParityBit;
}

void set_block_pixel(uint8_t* block, Depth depth, int row, int col, uint8_t level) {
  const auto [offset, shift, mask] = locate_pixel(depth, row, col);
  block[offset] =
      static_cast<uint8_t>((block[offset] & ~(mask << shift)) | (level & mask) << shift);
}

uint8_t block_pixel(const uint8_t* block, Depth depth, int row, int col) {
  const auto [offset, shift, mask] = locate_pixel(depth, row, col);
  return static_cast<uint8_t>(block[offset] >> shift & mask);
}

}  // namespace patc::g6
