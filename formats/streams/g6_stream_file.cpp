#include "formats/streams/g6_stream_file.h"

#include <fmt/core.h>

#include <algorithm>

#include "formats/core/endian.h"
#include "formats/core/g6_arenas.h"
#include "formats/core/g6_messages.h"
#include "formats/g6/frame_check.h"
#include "formats/g6/pattern_file.h"
#include "formats/streams/g6_spi_codec.h"
#include "formats/streams/stream_file.h"

namespace patc::g6 {
namespace {

uint16_t message_body_size(const Header& grid) {
  return static_cast<uint16_t>(streamed_frame_size(grid.panel_count(), grid.depth));
}

/// A message tells how many panels there are, but not how they are arranged.
int likely_row_count(int panel_count) {
  for (const Arena& known : kArenas) {
    if (known.rows * known.installed_col_count() == panel_count) return known.rows;
  }
  return 1;
}

/// No size within 48 panels is possible at both depths.
std::optional<Header> grid_for_body_size(size_t size) {
  for (const Depth depth : {Depth::kTwoLevels, Depth::kSixteenLevels}) {
    for (int count = 1; count <= kMaxPanelCount; ++count) {
      if (streamed_frame_size(count, depth) != size) continue;
      const int rows = likely_row_count(count);
      return Header{.rows = static_cast<uint8_t>(rows),
                    .cols = static_cast<uint8_t>(count / rows),
                    .depth = depth,
                    .panel_mask = low_bits(count)};
    }
  }
  return std::nullopt;
}

bool lights_absent_panel(const MessageFile& file) {
  const Header& grid = file.grid();
  Bytes pixels(block_pixel_bytes(grid.depth));
  for (int panel = 0; panel < grid.panel_count(); ++panel) {
    if (grid.has_panel(panel)) continue;
    const size_t offset = kStreamHeadSize + grid.block_offset(panel) + kBlockPixelsOffset;
    for (int frame = 0; frame < file.info().frame_count; ++frame) {
      file.bytes().read(file.frame_range(frame).offset + offset, pixels);
      if (std::ranges::any_of(pixels, [](uint8_t byte) { return byte != 0; })) return true;
    }
  }
  return false;
}

}  // namespace

std::optional<Header> stored_grid(const Recording& recording) {
  if (const auto* file = dynamic_cast<const PatternFile*>(&recording)) return file->header();
  if (const auto* file = dynamic_cast<const MessageFile*>(&recording)) return file->grid();
  if (const auto* file = dynamic_cast<const stream::StreamFile*>(&recording)) {
    if (const auto* spi = dynamic_cast<const stream::G6SpiCodec*>(&file->decoder())) {
      return spi->header();
    }
  }
  return std::nullopt;
}

std::unique_ptr<Recording> arranged_as(const std::optional<Header>& grid,
                                       std::unique_ptr<Recording> recording) {
  if (const auto* file = dynamic_cast<const MessageFile*>(recording.get()); file && grid) {
    if (auto arranged = file->try_arrange_as(*grid)) return arranged;
  }
  return recording;
}

size_t stream_message_size(const Header& grid) { return kStreamHeadSize + message_body_size(grid); }

void write_stream_message(const Header& grid, std::span<const uint8_t> frame,
                          std::span<uint8_t> out) {
  const uint16_t size = message_body_size(grid);
  std::ranges::copy(encode_stream_head(size), out.begin());
  std::copy_n(frame.begin(), size, &out[kStreamHeadSize]);
}

void check_stream_message(const Header& grid, int frame, std::span<const uint8_t> stored,
                          FaultList& faults) {
  const uint64_t file_offset = uint64_t{stored.size()} * frame;
  const uint16_t size = message_body_size(grid);
  if (!std::ranges::equal(encode_stream_head(size), stored.first(kStreamHeadSize))) {
    faults.add({Fault::Kind::kFrame,
                fmt::format("this is not the start of a streamed frame of {} bytes", size),
                file_offset, frame});
    return;
  }
  // The index is not checked: controllers ignore it, and so files can be joined end to end.
  if (!has_frame_marker(&stored[kStreamHeadSize])) {
    faults.add({Fault::Kind::kUnnoticed, "the frame does not start with FR",
                file_offset + kStreamHeadSize, frame});
  }
  for (int panel = 0; panel < grid.panel_count(); ++panel) {
    const size_t offset = kStreamHeadSize + grid.block_offset(panel);
    check_block(&stored[offset], grid.depth,
                {Fault::Kind::kUnnoticed, "", file_offset + offset, frame, panel}, faults);
  }
}

std::unique_ptr<MessageFile> MessageFile::try_open(const SharedBytes& bytes, FaultList& faults) {
  const Bytes head = bytes->head(kStreamHeadSize + kFramePrefixSize);
  if (head.size() < kStreamHeadSize + kFramePrefixSize ||
      head[0] != static_cast<uint8_t>(Opcode::kStreamFrame) ||
      !has_frame_marker(&head[kStreamHeadSize])) {
    return nullptr;
  }
  const std::optional<Header> grid = grid_for_body_size(load_le16(&head[1]));
  if (!grid) return nullptr;
  auto file = std::make_unique<MessageFile>(bytes, *grid);
  file->check_length(faults);
  return file;
}

MessageFile::MessageFile(SharedBytes bytes, const Header& grid)
    : bytes_(std::move(bytes)), codec_(grid) {
  const size_t size = stream_message_size(grid);
  const Arena* arena = find_arena_by_id(grid.arena_id);
  const int circle_cols = arena != nullptr ? std::max(arena->circle_cols, grid.cols) : grid.cols;
  info_ = {.format = "G6 stream",
           .revision = "current",
           .frame_count =
               static_cast<int>(std::min<uint64_t>((bytes_->size() + size - 1) / size, INT32_MAX)),
           .width_px = codec_.width_px(),
           .height_px = codec_.height_px(),
           .level_count = level_count(grid.depth),
           .panel_rows = grid.rows,
           .panel_cols = grid.cols,
           .circle_px = circle_cols * kPanelSidePx};
}

std::unique_ptr<MessageFile> MessageFile::try_arrange_as(Header other) const {
  if (other.panel_count() != grid().panel_count()) return nullptr;
  other.depth = grid().depth;
  auto file = std::make_unique<MessageFile>(bytes_, other);
  return lights_absent_panel(*file) ? nullptr : std::move(file);
}

ByteRange MessageFile::frame_range(int frame) const {
  const size_t size = stream_message_size(codec_.header());
  return {uint64_t{size} * frame, size};
}

std::optional<ByteRange> MessageFile::panel_range(int frame, int panel) const {
  const Header& grid = codec_.header();
  if (panel < 0 || panel >= grid.panel_count()) return std::nullopt;
  return ByteRange{frame_range(frame).offset + kStreamHeadSize + grid.block_offset(panel),
                   block_size(grid.depth)};
}

void MessageFile::check_frame(int frame, std::span<const uint8_t> stored, FaultList& faults) const {
  check_stream_message(codec_.header(), frame, stored, faults);
}

void MessageFile::decode_frame(std::span<const uint8_t> stored, Frame& out) const {
  codec_.decode(stored.subspan(kStreamHeadSize), out);
}

}  // namespace patc::g6
