#include "firmware/controller/error_glyph.h"

#include <algorithm>
#include <array>

#include "formats/core/g6_block.h"

namespace patc::controller {
namespace {

constexpr g6::Depth kGlyphDepth = g6::Depth::kSixteenLevels;
constexpr uint8_t kGlyphLevel = 15;
constexpr int kCharacterWidthPx = 5;
constexpr int kCharacterHeightPx = 7;
constexpr int kLeftCol = 4;
constexpr int kRightCol = 11;
constexpr int kUpperRow = 2;
constexpr int kLowerRow = 11;

/// Rows from the top, with the leftmost pixel in the highest bit.
using Character = std::array<uint8_t, kCharacterHeightPx>;

constexpr Character kLetterC = {0b01110, 0b10001, 0b10000, 0b10000, 0b10000, 0b10001, 0b01110};
constexpr Character kLetterE = {0b11111, 0b10000, 0b10000, 0b11110, 0b10000, 0b10000, 0b11111};
constexpr Character kDigits[10] = {
    {0b01110, 0b10001, 0b10011, 0b10101, 0b11001, 0b10001, 0b01110},
    {0b00100, 0b01100, 0b00100, 0b00100, 0b00100, 0b00100, 0b01110},
    {0b01110, 0b10001, 0b00001, 0b00010, 0b00100, 0b01000, 0b11111},
    {0b11111, 0b00010, 0b00100, 0b00010, 0b00001, 0b10001, 0b01110},
    {0b00010, 0b00110, 0b01010, 0b10010, 0b11111, 0b00010, 0b00010},
    {0b11111, 0b10000, 0b11110, 0b00001, 0b00001, 0b10001, 0b01110},
    {0b00110, 0b01000, 0b10000, 0b11110, 0b10001, 0b10001, 0b01110},
    {0b11111, 0b00001, 0b00010, 0b00100, 0b01000, 0b01000, 0b01000},
    {0b01110, 0b10001, 0b10001, 0b01110, 0b10001, 0b10001, 0b01110},
    {0b01110, 0b10001, 0b10001, 0b01111, 0b00001, 0b00010, 0b01100},
};

void draw_character(const Character& character, int top, int left, uint8_t* block) {
  for (int row = 0; row < kCharacterHeightPx; ++row) {
    for (int col = 0; col < kCharacterWidthPx; ++col) {
      if ((character[row] >> (kCharacterWidthPx - 1 - col) & 1) != 0) {
        g6::set_block_pixel(block, kGlyphDepth, top + row, left + col, kGlyphLevel);
      }
    }
  }
}

}  // namespace

void draw_error_glyph(g6::Status code, uint8_t* block) {
  const int number = static_cast<int>(code);
  std::fill_n(block, g6::block_size(kGlyphDepth), 0);
  draw_character(kLetterC, kUpperRow, kLeftCol, block);
  draw_character(kLetterE, kUpperRow, kRightCol, block);
  draw_character(kDigits[number / 10 % 10], kLowerRow, kLeftCol, block);
  draw_character(kDigits[number % 10], kLowerRow, kRightCol, block);
  g6::seal_block(block, kGlyphDepth, g6::PanelMode::kOneShot, g6::kDefaultBrightness);
}

}  // namespace patc::controller
