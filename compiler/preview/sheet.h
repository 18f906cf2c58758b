// A page on which screen pictures and short labels are placed.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "compiler/preview/screen_picture.h"

namespace patc {

/// Whatever falls outside it is left out.
class Sheet {
 public:
  static constexpr int kGlyphAdvancePx = 8;
  static constexpr int kGlyphHeightPx = 10;

  explicit Sheet(PictureSize size);

  void place(const Picture& picture, int left, int top);
  /// A rectangle in the colour of text.
  void mark(int left, int top, PictureSize size);
  /// It has the digits, A, B, the colon, the minus and *, which is drawn as a degree sign.
  void write(std::string_view text, int left, int top);

  const Picture& picture() const { return picture_; }

 private:
  void set_pixel(int x, int y, const uint16_t* rgb);

  Picture picture_;
};

struct Tile {
  std::string label;
  Picture picture;  ///< May be empty, to leave a gap.
};

/// Tiles in reading order, all enlarged alike, each under its label.
Picture lay_out_sheet(const std::vector<Tile>& tiles, int column_count);

}  // namespace patc
