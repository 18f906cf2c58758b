#include "formats/g4/pattern_file.h"

#include <algorithm>

#include "formats/g4/frame_codec.h"

namespace patc::g4 {
namespace {

/// With no magic to go by, a file of the wrong length is only taken for a damaged pattern if it
/// goes on with row number 1 and a command for each column.
bool starts_like_a_pattern(const ByteSource& bytes, const Header& header) {
  const size_t commands_offset = kHeaderSize + 1;
  const Bytes head = bytes.head(commands_offset + header.cols);
  return head.size() == commands_offset + header.cols && head[kHeaderSize] == 1 &&
         std::all_of(head.begin() + commands_offset, head.end(),
                     [&](uint8_t byte) { return header.is_own_command(byte); });
}

}  // namespace

std::unique_ptr<PatternFile> PatternFile::try_open(const SharedBytes& bytes, FaultList& faults) {
  const Bytes head = bytes->head(kHeaderSize);
  if (head.size() < kHeaderSize) return nullptr;
  const std::optional<Header> header =
      decode_header(std::span(head).first<kHeaderSize>(), bytes->size());
  if (!header) return nullptr;
  if (header->frame_offset(header->frame_count()) != bytes->size() &&
      !starts_like_a_pattern(*bytes, *header)) {
    return nullptr;
  }
  auto file = std::make_unique<PatternFile>(bytes, *header);
  file->check_length(faults);
  return file;
}

PatternFile::PatternFile(SharedBytes bytes, const Header& header)
    : bytes_(std::move(bytes)), header_(header) {
  const Arena* arena = header.arena();
  const int circle_cols = std::max<int>(header.cols, arena != nullptr ? arena->circle_cols : 0);
  info_ = {.format = header.generation == Generation::kG41 ? "G4.1" : "G4",
           .revision = header.generation ? "header version 2" : "header version 1",
           .frame_count = static_cast<int>(header.frame_count()),
           .width_px = header.width_px(),
           .height_px = header.height_px(),
           .level_count = header.level_count,
           .panel_rows = header.rows,
           .panel_cols = header.cols,
           .arena_id = header.arena_id,
           .arena_name = std::string(arena != nullptr ? arena->name : ""),
           .circle_px = circle_cols * kPanelSidePx};
}

ByteRange PatternFile::frame_range(int frame) const {
  return {header_.frame_offset(frame), header_.frame_size()};
}

void PatternFile::check_frame(int frame, std::span<const uint8_t> stored, FaultList& faults) const {
  g4::check_frame(header_, frame, stored, faults);
}

void PatternFile::decode_frame(std::span<const uint8_t> stored, Frame& out) const {
  g4::decode_frame(header_, stored, out);
}

}  // namespace patc::g4
