// The header of G4 and G4.1 pattern files, and the arenas that it can name. docs/g4.md draws the
// bytes.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

namespace patc::g4 {

inline constexpr size_t kHeaderSize = 7;
inline constexpr int kPanelSidePx = 16;
inline constexpr int kQuarterSidePx = 8;
inline constexpr int kQuarterCount = 4;
inline constexpr int kMaxArenaId = 255;
inline constexpr int kDefaultStretch = 1;
inline constexpr int kMaxStretch = 127;

/// The values are the header's codes.
enum class Generation : uint8_t { kUnspecified = 0, kG4 = 2, kG41 = 3 };

struct Arena {
  std::string_view name;
  Generation generation;
  uint8_t id;  ///< 0: none. Each generation counts for itself.
  uint8_t rows;
  uint8_t circle_cols;
  uint8_t installed_col_count;  ///< From column 0 on.
};

inline constexpr std::array<Arena, 4> kArenas = {{
    {"G4_4x12", Generation::kG4, 1, 4, 12, 12},
    {"G4_3x12of18", Generation::kG4, 2, 3, 18, 12},
    {"G4_3x12", Generation::kG4, 0, 3, 12, 12},
    {"G41_2x12_cw", Generation::kG41, 1, 2, 12, 12},
}};

struct Header {
  uint16_t frames_x = 0;
  uint16_t frames_y = 1;
  /// The first form of the header has `frames_y` in place of these two.
  std::optional<Generation> generation;
  uint8_t arena_id = 0;
  uint8_t level_count = 16;
  uint8_t rows = 0;
  uint8_t cols = 0;  ///< The installed ones.

  int64_t frame_count() const { return int64_t{frames_x} * frames_y; }
  int width_px() const { return cols * kPanelSidePx; }
  int height_px() const { return rows * kPanelSidePx; }

  /// A command byte and the pixels of one quarter of a panel.
  size_t message_size() const { return 1 + kQuarterSidePx * (level_count == 2 ? 1 : 4); }
  /// A row number and one message for each column.
  size_t group_size() const { return 1 + cols * message_size(); }
  size_t frame_size() const { return group_size() * kQuarterCount * rows; }
  uint64_t frame_offset(int64_t frame) const { return kHeaderSize + frame * frame_size(); }

  /// A command byte has the stretch value above a bit that is set for sixteen levels.
  uint8_t command(int stretch) const {
    return static_cast<uint8_t>(stretch << 1 | (level_count == 16 ? 1 : 0));
  }
  bool is_own_command(uint8_t byte) const { return byte == command(byte >> 1); }

  /// Null when the header names no known arena.
  const Arena* arena() const;
};

std::array<uint8_t, kHeaderSize> encode_header(const Header& header);

/// Nothing if the values make no sense. The length of the file settles which form the header has
/// when it can be read both ways.
std::optional<Header> decode_header(std::span<const uint8_t, kHeaderSize> bytes,
                                    uint64_t file_size);

}  // namespace patc::g4
