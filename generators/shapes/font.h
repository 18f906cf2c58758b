// The built-in font: printable ASCII, in cells of 6 x 8 that include the space between letters.
#pragma once

#include <string_view>

#include "generators/shapes/bitmap.h"

namespace patc {

inline constexpr int kGlyphWidth = 6;
inline constexpr int kGlyphHeight = 8;

constexpr bool is_in_font(char letter) {
  return letter == '\n' || (letter >= ' ' && letter <= '~');
}

/// Lines are centred. The text is not empty, and all of it is in the font.
Bitmap set_in_type(std::string_view text);

}  // namespace patc
