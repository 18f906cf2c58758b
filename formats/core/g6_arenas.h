// The arrangements of G6 panels that have a name and an id.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "formats/core/g6_pattern.h"

namespace patc::g6 {

struct Arena {
  std::string_view name;
  uint8_t id = 0;  ///< 0: unspecified.
  uint8_t rows = 0;
  uint8_t circle_cols = 0;      ///< Panel columns in a full circle, installed or not.
  uint64_t installed_cols = 0;  ///< Bit c is column c.

  constexpr bool has_col(int col) const { return (installed_cols >> col & 1) != 0; }
  constexpr int installed_col_count() const { return __builtin_popcountll(installed_cols); }
};

inline constexpr std::array<Arena, 6> kArenas = {{
    {"G6_2x10", 1, 2, 10, low_bits(10)},
    {"G6_2x8of10", 2, 2, 10, low_bits(8) << 1},
    {"G6_3x12of18", 3, 3, 18, low_bits(12)},
    {"G6_3x16_full", 4, 3, 16, low_bits(16)},
    {"G6_3x10", 5, 3, 10, low_bits(10)},
    {"G6_4x10", 6, 4, 10, low_bits(10)},
}};

/// How a file stores an arena with columns missing.
enum class GridLayout : uint8_t {
  kFull,     ///< Every column of the circle, absent ones dark. What a controller expects.
  kCompact,  ///< The installed columns alone. Also used when the full grid exceeds 48 panels.
};

/// Null when there is no such arena. Names match in any letter case.
const Arena* find_arena(std::string_view name);
const Arena* find_arena_by_id(int id);

Header make_header(const Arena& arena, Depth depth, uint16_t frame_count,
                   GridLayout layout = GridLayout::kFull);

}  // namespace patc::g6
