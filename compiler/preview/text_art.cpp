#include "compiler/preview/text_art.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <string_view>
#include <utility>

#include "compiler/preview/screen_picture.h"
#include "generators/canvas/colour.h"

namespace patc {
namespace {

Picture scaled_to_fit(const Picture& picture, PictureSize box) {
  constexpr int kMaxEnlargement = 3;
  const auto [width_px, height_px] = picture.size;
  const int reduction = std::max((width_px + box.width_px - 1) / box.width_px,
                                 (height_px + box.height_px - 1) / box.height_px);
  if (reduction > 1) return reduced(picture, reduction);
  return enlarged(picture, std::min(kMaxEnlargement, factor_to_fill(picture.size, box)));
}

char shade_of(const uint16_t* upper, const uint16_t* lower) {
  constexpr std::string_view kShades = " .:-=+*#%@";
  const double sum = luma(upper[0] + lower[0], upper[1] + lower[1], upper[2] + lower[2]);
  return kShades[std::lround(sum / 510 * (kShades.size() - 1))];
}

/// `lower` is null in the last line of a picture of odd height.
std::string half_block_colours(const uint16_t* upper, const uint16_t* lower) {
  return fmt::format("\x1B[38;2;{};{};{}m", upper[0], upper[1], upper[2]) +
         (lower != nullptr ? fmt::format("\x1B[48;2;{};{};{}m", lower[0], lower[1], lower[2]) : "");
}

}  // namespace

std::vector<std::string> to_text_art(const Picture& picture, int column_count, int line_count,
                                     bool with_colour) {
  const Picture scaled =
      scaled_to_fit(picture, {std::max(1, column_count), 2 * std::max(1, line_count)});
  const auto [width_px, height_px] = scaled.size;
  std::vector<std::string> lines;
  for (int y = 0; y < height_px; y += 2) {
    std::string& line = lines.emplace_back();
    std::string current_colours;
    for (int x = 0; x < width_px; ++x) {
      const uint16_t* upper = &scaled.samples[3 * (y * width_px + x)];
      const uint16_t* lower = y + 1 < height_px ? upper + 3 * width_px : nullptr;
      if (!with_colour) {
        line += shade_of(upper, lower != nullptr ? lower : upper);
        continue;
      }
      const std::string colours = half_block_colours(upper, lower);
      if (colours != std::exchange(current_colours, colours)) line += colours;
      line += "▀";
    }
    if (with_colour) line += "\x1B[0m";
  }
  return lines;
}

}  // namespace patc
