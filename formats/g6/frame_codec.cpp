#include "formats/g6/frame_codec.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <cstring>

#include "formats/core/endian.h"
#include "formats/g6/kernels.h"

namespace patc::g6 {
namespace {

constexpr size_t kMaxPixelCount = size_t{kMaxPanelCount} * kPanelPixelCount;
constexpr size_t kNibbleRowBytes = kPanelSidePx / 2;

/// Reads the 20 bits that start at `first_bit`, a multiple of four, from three bytes.
uint32_t load_bit_row(const uint8_t* bits, size_t first_bit) {
  const uint8_t* bytes = bits + first_bit / 8;
  const uint32_t window = bytes[0] << 16 | bytes[1] << 8 | bytes[2];
  return window >> (4 - first_bit % 8) & 0xFFFFF;
}

void gather_nibble_rows(const uint8_t* packed, size_t first_pixel, int width_px, uint8_t* out) {
  packed += first_pixel / 2;
#pragma GCC unroll 20
  for (int row = 0; row < kPanelSidePx; ++row, packed += width_px / 2) {
    std::memcpy(out + row * kNibbleRowBytes, packed, kNibbleRowBytes);
  }
}

void scatter_nibble_rows(const uint8_t* rows, size_t first_pixel, int width_px, uint8_t* packed) {
  packed += first_pixel / 2;
#pragma GCC unroll 20
  for (int row = 0; row < kPanelSidePx; ++row, packed += width_px / 2) {
    std::memcpy(packed, rows + row * kNibbleRowBytes, kNibbleRowBytes);
  }
}

/// Two rows of 20 bits make five whole bytes.
void gather_bit_rows(const uint8_t* packed, size_t first_pixel, int width_px, uint8_t* out) {
  for (int row = 0; row < kPanelSidePx; row += 2) {
    const size_t first_bit = first_pixel + row * width_px;
    const uint64_t pair = uint64_t{load_bit_row(packed, first_bit)} << kPanelSidePx |
                          load_bit_row(packed, first_bit + width_px);
    for (int shift = 32; shift >= 0; shift -= 8) *out++ = static_cast<uint8_t>(pair >> shift);
  }
}

}  // namespace

FrameCodec::FrameCodec(const Header& header, bool omits_absent_panels) : header_(header) {
  uint64_t used_cols = 0;
  for (int row = 0; row < header.rows; ++row) {
    used_cols |= header.panel_mask >> row * header.cols & low_bits(header.cols);
  }
  width_px_ = std::popcount(used_cols) * kPanelSidePx;

  for (int panel = 0; panel < header.panel_count(); ++panel) {
    if (!header.has_panel(panel)) continue;
    // Blocks start at the bottom panel row, yet the pixels of each start at its top.
    const size_t top_px = (header.rows - 1 - panel / header.cols) * size_t{kPanelSidePx};
    const int left_px = std::popcount(used_cols & low_bits(panel % header.cols)) * kPanelSidePx;
    const int block = omits_absent_panels ? static_cast<int>(panels_.size()) : panel;
    panels_.push_back(
        {header.block_offset(block) + kBlockPixelsOffset, top_px * width_px_ + left_px});
  }
}

void FrameCodec::pack_pixels(std::span<const uint8_t> levels, std::span<uint8_t> out) const {
  // Packing the picture in one run suits vectors; the panels' short rows are then plain copies.
  std::array<uint8_t, kMaxPixelCount / 2> packed;
  const bool nibbles = header_.depth == Depth::kSixteenLevels;
  (nibbles ? pack_nibbles : pack_bits)(levels, packed.data());
  for (const PresentPanel& panel : panels_) {
    (nibbles ? gather_nibble_rows : gather_bit_rows)(packed.data(), panel.first_pixel, width_px_,
                                                     &out[panel.pixels_offset]);
  }
}

void FrameCodec::encode(int frame, std::span<const uint8_t> levels,
                        std::span<const uint8_t> brightness, std::span<uint8_t> out) const {
  assert(levels.size() == size_t{1} * width_px() * height_px());
  assert(brightness.size() == 1 || brightness.size() == panels_.size());
  assert(out.size() == header_.frame_size());
  const Depth depth = header_.depth;

  write_frame_prefix(out.data(), static_cast<uint16_t>(frame));
  size_t present = 0;
  for (int panel = 0; panel < header_.panel_count(); ++panel) {
    uint8_t* block = &out[header_.block_offset(panel)];
    const bool is_present = header_.has_panel(panel);
    if (!is_present) std::memset(block, 0, block_size(depth));
    block[0] = kBlockVersion;
    block[1] = block_opcode(depth, PanelMode::kOneShot);
    block[block_brightness_offset(depth)] =
        brightness[is_present && brightness.size() > 1 ? present++ : 0];
  }
  pack_pixels(levels, out);

  const uint64_t odd_panels =
      odd_parity_blocks(&out[kFramePrefixSize], block_size(depth), header_.panel_count());
  for (int panel = 0; panel < header_.panel_count(); ++panel) {
    out[header_.block_offset(panel)] |= (odd_panels >> panel & 1) * kParityBit;
  }
  const size_t crc_offset = out.size() - kFrameCrcSize;
  store_le16(&out[crc_offset], fast_crc16(out.first(crc_offset)));
}

void FrameCodec::unpack_nibble_pixels(std::span<const uint8_t> stored,
                                      std::span<uint16_t> levels) const {
  std::array<uint8_t, kMaxPixelCount / 2> room;
  const std::span packed = std::span(room).first(levels.size() / 2);
  if (panels_.size() * kPanelPixelCount < levels.size()) std::ranges::fill(packed, 0);
  for (const PresentPanel& panel : panels_) {
    scatter_nibble_rows(&stored[panel.pixels_offset], panel.first_pixel, width_px_, packed.data());
  }
  unpack_nibbles(packed, levels.data());
}

void FrameCodec::unpack_bit_pixels(std::span<const uint8_t> stored,
                                   std::span<uint16_t> levels) const {
  std::ranges::fill(levels, 0);
  std::array<uint16_t, kPanelPixelCount> rows;
  for (const PresentPanel& panel : panels_) {
    unpack_bits(stored.subspan(panel.pixels_offset, kPanelPixelCount / 8), rows.data());
    for (int row = 0; row < kPanelSidePx; ++row) {
      std::memcpy(&levels[panel.first_pixel + row * width_px_], &rows[row * kPanelSidePx],
                  kPanelSidePx * sizeof(uint16_t));
    }
  }
}

void FrameCodec::decode(std::span<const uint8_t> stored, Frame& out) const {
  out.samples.resize(size_t{1} * width_px() * height_px());
  if (header_.depth == Depth::kSixteenLevels) {
    unpack_nibble_pixels(stored, out.samples);
  } else {
    unpack_bit_pixels(stored, out.samples);
  }
  out.brightness.clear();
  for (const PresentPanel& panel : panels_) {
    out.brightness.push_back(stored[panel.pixels_offset + block_pixel_bytes(header_.depth)]);
  }
}

}  // namespace patc::g6
