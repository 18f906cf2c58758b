#include "formats/g6/frame_check.h"

#include <fmt/core.h>

#include "formats/g6/kernels.h"

namespace patc::g6 {
namespace {

bool has_known_version(const uint8_t* block) { return (block[0] & ~kParityBit) == kBlockVersion; }

bool has_opcode_of(const uint8_t* block, Depth depth) {
  return (block[1] & ~kPanelModeBits) == block_opcode(depth, PanelMode::kOneShot);
}

}  // namespace

void check_frame_prefix(int frame, std::span<const uint8_t> stored, uint64_t file_offset,
                        FaultList& faults) {
  if (!has_frame_marker(stored.data())) {
    faults.add({Fault::Kind::kFrame, "the frame does not start with FR", file_offset, frame});
  } else if (const int index = stored_frame_index(stored.data()); index != frame) {
    faults.add({Fault::Kind::kUnnoticed, fmt::format("the frame calls itself frame {}", index),
                file_offset + 2, frame});
  }
}

void check_block(const uint8_t* block, Depth depth, Fault place, FaultList& faults) {
  if (!has_known_version(block)) {
    place.problem = fmt::format("the block starts with 0x{:02X}, not 0x01 or 0x81", block[0]);
  } else if (!has_opcode_of(block, depth)) {
    place.problem =
        fmt::format("opcode 0x{:02X} is not one for {} levels", block[1], level_count(depth));
    ++place.byte_offset;
  } else if (odd_parity_blocks(block, block_size(depth), 1) != 0) {
    place.problem = "the block's parity is wrong";
  } else {
    return;
  }
  faults.add(std::move(place));
}

void check_frame(const Header& header, int frame, std::span<const uint8_t> stored,
                 FaultList& faults) {
  const uint64_t file_offset = header.frame_offset(frame);
  check_frame_prefix(frame, stored, file_offset, faults);

  const size_t crc_offset = stored.size() - kFrameCrcSize;
  const uint16_t crc = fast_crc16(stored.first(crc_offset));
  const uint16_t stored_crc = stored_frame_crc(stored.data(), stored.size());
  const Fault::Kind kind = crc == stored_crc ? Fault::Kind::kUnnoticed : Fault::Kind::kFrame;

  const uint64_t odd_panels =
      odd_parity_blocks(&stored[kFramePrefixSize], block_size(header.depth), header.panel_count());
  for (int panel = 0; panel < header.panel_count(); ++panel) {
    const uint8_t* block = &stored[header.block_offset(panel)];
    if ((odd_panels >> panel & 1) != 0 || !has_known_version(block) ||
        !has_opcode_of(block, header.depth)) {
      check_block(block, header.depth,
                  {kind, "", file_offset + header.block_offset(panel), frame, panel}, faults);
    }
  }
  if (crc != stored_crc) {
    faults.add({kind,
                fmt::format("the CRC is 0x{:04X}, but the frame gives 0x{:04X}", stored_crc, crc),
                file_offset + crc_offset, frame});
  }
}

}  // namespace patc::g6
