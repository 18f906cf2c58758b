#include "formats/g4/frame_codec.h"

#include <fmt/core.h>

#include <algorithm>

#include "formats/core/endian.h"

namespace patc::g4 {
namespace {

/// The same quarter of every panel in one row. Its messages are interleaved byte by byte.
struct Group {
  int panel_row;       ///< From the bottom.
  int quarter;         ///< Top left, bottom left, top right, bottom right.
  size_t offset;       ///< Of its row number, in the frame.
  size_t first_pixel;  ///< The top left of its first quarter, in the picture.

  size_t commands_offset() const { return offset + 1; }
};

template <typename Visit>
void for_each_group(const Header& header, Visit visit) {
  size_t offset = 0;
  for (int row = 0; row < header.rows; ++row) {
    for (int quarter = 0; quarter < kQuarterCount; ++quarter, offset += header.group_size()) {
      const size_t top_px = (header.rows - 1 - row) * kPanelSidePx + quarter % 2 * kQuarterSidePx;
      visit(Group{row, quarter, offset, top_px * header.width_px() + quarter / 2 * kQuarterSidePx});
    }
  }
}

/// Each takes one pixel row of a group, and returns where the next one goes.
uint8_t* pack_bit_row(const uint8_t* levels, int cols, uint8_t* out) {
  // The product gathers the low bit of eight bytes in its top byte, the first in bit 0.
  constexpr uint64_t kGatherBits = 0x0102040810204080;
  for (int col = 0; col < cols; ++col, levels += kPanelSidePx) {
    *out++ = static_cast<uint8_t>(load_le64(levels) * kGatherBits >> 56);
  }
  return out;
}

uint8_t* pack_nibble_row(const uint8_t* levels, int cols, uint8_t* out) {
  for (int col = 0; col < cols; ++col, levels += kPanelSidePx) {
    const uint64_t eight = load_le64(levels);
    const uint64_t pairs = eight | eight >> 4;
    out[col] = static_cast<uint8_t>(pairs);
    out[col + cols] = static_cast<uint8_t>(pairs >> 16);
    out[col + 2 * cols] = static_cast<uint8_t>(pairs >> 32);
    out[col + 3 * cols] = static_cast<uint8_t>(pairs >> 48);
  }
  return out + 4 * cols;
}

}  // namespace

void encode_frame(const Header& header, std::span<const uint8_t> levels, int stretch,
                  std::span<uint8_t> out) {
  const bool has_nibbles = header.level_count == 16;
  const uint8_t command = header.command(stretch);
  for_each_group(header, [&](const Group& group) {
    out[group.offset] = static_cast<uint8_t>(group.panel_row + 1);
    uint8_t* next = std::fill_n(&out[group.commands_offset()], header.cols, command);
    for (int y = 0; y < kQuarterSidePx; ++y) {
      const uint8_t* row = &levels[group.first_pixel + y * header.width_px()];
      next = has_nibbles ? pack_nibble_row(row, header.cols, next)
                         : pack_bit_row(row, header.cols, next);
    }
  });
}

void decode_frame(const Header& header, std::span<const uint8_t> stored, Frame& out) {
  out.samples.resize(size_t{1} * header.width_px() * header.height_px());
  out.brightness.clear();
  const int bit_count = header.level_count == 16 ? 4 : 1;
  for_each_group(header, [&](const Group& group) {
    for (int col = 0; col < header.cols; ++col) {
      const uint8_t* message = &stored[group.commands_offset() + col];
      if (group.quarter == 0) out.brightness.push_back(message[0] >> 1);
      uint16_t* quarter = &out.samples[group.first_pixel + col * kPanelSidePx];
      for (int pixel = 0; pixel < kQuarterSidePx * kQuarterSidePx; ++pixel) {
        const int bit = pixel * bit_count;
        quarter[pixel / kQuarterSidePx * header.width_px() + pixel % kQuarterSidePx] =
            message[(1 + bit / 8) * header.cols] >> bit % 8 & (header.level_count - 1);
      }
    }
  });
}

void check_frame(const Header& header, int frame, std::span<const uint8_t> stored,
                 FaultList& faults) {
  const uint64_t file_offset = header.frame_offset(frame);
  for_each_group(header, [&](const Group& group) {
    if (stored[group.offset] != group.panel_row + 1) {
      faults.add(
          {Fault::Kind::kFrame,
           fmt::format("the row number is {}, not {}", stored[group.offset], group.panel_row + 1),
           file_offset + group.offset, frame});
    }
    for (int col = 0; col < header.cols; ++col) {
      const size_t offset = group.commands_offset() + col;
      if (header.is_own_command(stored[offset])) continue;
      faults.add({Fault::Kind::kFrame,
                  fmt::format("command 0x{:02X} is not one for {} levels", stored[offset],
                              header.level_count),
                  file_offset + offset, frame, group.panel_row * header.cols + col});
    }
  });
}

}  // namespace patc::g4
