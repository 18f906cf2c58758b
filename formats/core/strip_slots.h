// One-wire LED strips on 16 channels. A slot sends one byte on each of them at once.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "formats/core/ascii.h"

namespace patc::strips {

inline constexpr int kChannelCount = 16;
inline constexpr int kMaxChannelBytes = 1536;
inline constexpr size_t kSlotSize = 32;
inline constexpr int kSlotUs = 10;
inline constexpr int kDefaultResetSlots = 28;

/// A slot is four words of enable bits, each for four channels, and then the 16 data bytes.
constexpr size_t enable_offset(int channel) { return channel / 4 * size_t{4}; }
constexpr uint8_t enable_bit(int channel) { return static_cast<uint8_t>(1 << channel % 4); }
constexpr size_t data_offset(int channel) { return size_t{16} + channel; }

inline constexpr std::string_view kColourLetters = "RGBW";

/// The order in which a pixel takes its colours.
struct PixelFormat {
  uint8_t size = 0;
  std::array<uint8_t, 4> colours{};  ///< Of each byte, as a place in kColourLetters.
};

inline constexpr PixelFormat kGrb{3, {1, 0, 2}};
inline constexpr PixelFormat kRgbw{4, {0, 1, 2, 3}};
inline constexpr PixelFormat kGrbw{4, {1, 0, 2, 3}};

/// Takes R, G and B, or these and W, in any order and letter case.
constexpr std::optional<PixelFormat> parse_pixel_format(std::string_view letters) {
  if (letters.size() != 3 && letters.size() != 4) return std::nullopt;
  PixelFormat format{static_cast<uint8_t>(letters.size())};
  unsigned seen = 0;
  for (uint8_t byte = 0; byte < format.size; ++byte) {
    for (uint8_t colour = 0; colour < format.size; ++colour) {
      if (ascii_lower(letters[byte]) != ascii_lower(kColourLetters[colour])) continue;
      format.colours[byte] = colour;
      seen |= 1U << colour;
    }
  }
  if (seen != (1U << format.size) - 1) return std::nullopt;
  return format;
}

}  // namespace patc::strips
