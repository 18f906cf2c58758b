#include "compiler/preview/sheet.h"

#include <algorithm>
#include <iterator>

namespace patc {
namespace {

/// Tinted, so that it is taken for no grey level.
constexpr Rgb kPaper = {30, 44, 66};
constexpr Rgb kInk = {200, 212, 230};

constexpr std::string_view kGlyphNames = "0123456789AB:-*";
/// Five rows of three dots: one octal digit a row.
constexpr int kGlyphDots[] = {075557, 026227, 071747, 071717, 055711, 074717, 074757, 071122,
                              075757, 075717, 025755, 065656, 002020, 000700, 075700};
static_assert(std::size(kGlyphDots) == kGlyphNames.size());
constexpr int kDotSidePx = 2;

}  // namespace

Sheet::Sheet(PictureSize size) : picture_{size, 3} {
  picture_.samples.resize(size_t{3} * size.width_px * size.height_px);
  for (size_t i = 0; i < picture_.samples.size(); i += 3) {
    std::ranges::copy(kPaper, &picture_.samples[i]);
  }
}

void Sheet::set_pixel(int x, int y, const uint16_t* rgb) {
  const auto [width_px, height_px] = picture_.size;
  if (x < 0 || x >= width_px || y < 0 || y >= height_px) return;
  std::copy_n(rgb, 3, &picture_.samples[3 * (size_t{1} * y * width_px + x)]);
}

void Sheet::place(const Picture& picture, int left, int top) {
  const uint16_t* pixel = picture.samples.data();
  for (int y = 0; y < picture.size.height_px; ++y) {
    for (int x = 0; x < picture.size.width_px; ++x, pixel += 3) set_pixel(left + x, top + y, pixel);
  }
}

void Sheet::mark(int left, int top, PictureSize size) {
  for (int y = 0; y < size.height_px; ++y) {
    for (int x = 0; x < size.width_px; ++x) set_pixel(left + x, top + y, kInk.data());
  }
}

void Sheet::write(std::string_view text, int left, int top) {
  for (const char character : text) {
    const size_t glyph = kGlyphNames.find(character);
    for (int dot = 0; glyph != std::string_view::npos && dot < 15; ++dot) {
      if ((kGlyphDots[glyph] >> (14 - dot) & 1) == 0) continue;
      mark(left + dot % 3 * kDotSidePx, top + dot / 3 * kDotSidePx, {kDotSidePx, kDotSidePx});
    }
    left += kGlyphAdvancePx;
  }
}

Picture lay_out_sheet(const std::vector<Tile>& tiles, int column_count) {
  constexpr int kSheetWidthPx = 1700;
  constexpr int kMaxTileHeightPx = 200;
  constexpr int kGapPx = 10;
  constexpr int kLabelHeightPx = Sheet::kGlyphHeightPx + 4;
  PictureSize largest{1, 1};
  int label_width_px = 0;
  for (const Tile& tile : tiles) {
    largest = {std::max(largest.width_px, tile.picture.size.width_px),
               std::max(largest.height_px, tile.picture.size.height_px)};
    label_width_px = std::max<int>(label_width_px, tile.label.size() * Sheet::kGlyphAdvancePx);
  }
  const auto tile_count = static_cast<int>(tiles.size());
  column_count = std::clamp(tile_count, 1, column_count);
  const int row_count = (tile_count + column_count - 1) / column_count;
  const int factor = factor_to_fill(largest, {kSheetWidthPx / column_count, kMaxTileHeightPx});
  const int pitch_x = std::max(largest.width_px * factor, label_width_px) + kGapPx;
  const int pitch_y = kLabelHeightPx + largest.height_px * factor + kGapPx;

  Sheet sheet({kGapPx + column_count * pitch_x, kGapPx + row_count * pitch_y});
  for (int i = 0; i < tile_count; ++i) {
    const int left = kGapPx + i % column_count * pitch_x;
    const int top = kGapPx + i / column_count * pitch_y;
    sheet.write(tiles[i].label, left, top);
    sheet.place(enlarged(tiles[i].picture, factor), left, top + kLabelHeightPx);
  }
  return sheet.picture();
}

}  // namespace patc
