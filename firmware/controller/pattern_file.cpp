#include "firmware/controller/pattern_file.h"

#include "formats/core/g6_panel_sets.h"

namespace patc::controller {
namespace {

/// Checks all but the arena.
Status read_header(Card& card, Slot slot, g6::Header& header) {
  uint8_t bytes[g6::kHeaderSize];
  if (!card.read(slot, 0, bytes, sizeof bytes)) return Status::kUnreadableFile;
  const g6::HeaderFault fault = g6::decode_header(bytes, header);
  const bool is_sound = fault == g6::HeaderFault::kNone || fault == g6::HeaderFault::kPanelCount ||
                        fault == g6::HeaderFault::kPanelMask;
  return is_sound ? Status::kOk : Status::kBadHeader;
}

/// The mask routes nothing, so the labs' controller only counts its bits.
bool suits_arena(const g6::Header& header, int panel_rows) {
  return header.rows == panel_rows && header.cols == g6::kBoardCols &&
         __builtin_popcountll(header.panel_mask) <= header.panel_count();
}

}  // namespace

Status PatternFile::open(const CardPath& path) {
  close();
  g6::Header header;
  Status status = card_.open(Slot::kPlayback, path) ? read_header(card_, Slot::kPlayback, header)
                                                    : Status::kUnreadableFile;
  if (status == Status::kOk && !suits_arena(header, panel_rows_)) status = Status::kWrongArena;
  if (status != Status::kOk) {
    close();
    return status;
  }
  header_ = header;
  set_name(path.name);
  return status;
}

void PatternFile::close() {
  card_.close(Slot::kPlayback);
  header_ = {};
  name_ = {};
}

Status PatternFile::read_frame(uint16_t frame, uint8_t* out) {
  if (frame >= header_.frame_count) return Status::kOutOfRange;
  const auto offset = static_cast<uint32_t>(header_.frame_offset(frame));
  if (!card_.read(Slot::kPlayback, offset, out, header_.frame_size())) {
    return Status::kUnreadableFile;
  }
  return g6::frame_is_intact(out, header_.frame_size()) ? Status::kOk : Status::kBadFrame;
}

Status read_pattern_info(Card& card, const CardPath& path, g6::PatternInfo& info) {
  const std::optional<uint32_t> size = card.open(Slot::kBrief, path);
  if (!size) return Status::kUnreadableFile;
  info.file_size = *size;
  Status status = read_header(card, Slot::kBrief, info.header);
  if (status == Status::kOk) {
    const uint32_t offset =
        g6::kHeaderSize + g6::kFramePrefixSize + g6::block_brightness_offset(info.header.depth);
    if (!card.read(Slot::kBrief, offset, &info.brightness, 1)) status = Status::kUnreadableFile;
  }
  card.close(Slot::kBrief);
  return status;
}

}  // namespace patc::controller
