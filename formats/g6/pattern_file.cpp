#include "formats/g6/pattern_file.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "formats/core/checksums.h"
#include "formats/core/endian.h"
#include "formats/core/g6_arenas.h"
#include "formats/g6/frame_check.h"

namespace patc::g6 {
namespace {

using Layout = PatternFile::Layout;

constexpr size_t kVersion1HeaderSize = 17;
constexpr size_t kVersion1DepthOffset = 5;
constexpr size_t kVersion1XorOffset = 10;

Fault describe_header_fault(HeaderFault fault, const Header& header, const Bytes& head) {
  namespace at = header_offset;
  using enum Fault::Kind;
  switch (fault) {
    case HeaderFault::kVersion:
      return {kHeader, fmt::format("unknown G6PT version byte 0x{:02X}", head[at::kVersion]),
              at::kVersion};
    case HeaderFault::kCrc:
      return {kHeader,
              fmt::format("header CRC is 0x{:02X}, but the header gives 0x{:02X}", head[at::kCrc],
                          crc8(head.data(), at::kCrc)),
              at::kCrc};
    case HeaderFault::kNoFrames:
      return {kHeader, "the header says there are no frames", at::kFrameCount};
    case HeaderFault::kDepth:
      return {kHeader,
              fmt::format("level code {} is neither 1 nor 2", static_cast<int>(header.depth)),
              at::kDepth};
    case HeaderFault::kPanelCount:
      return {kGeometry,
              fmt::format("{}x{} panels, but a file holds 1 to {}", header.rows, header.cols,
                          kMaxPanelCount),
              at::kRows};
    case HeaderFault::kPanelMask:
      return {kGeometry,
              fmt::format("panel mask 0x{:X} does not fit {}x{} panels", header.panel_mask,
                          header.rows, header.cols),
              at::kPanelMask};
    default:
      return {kHeader, "not a pattern file: it does not start with G6PT", 0};
  }
}

/// The older revisions have no header check, so they are recognised by their exact length.
std::optional<Layout> match_older_revision(const Bytes& head, Header header, uint64_t file_size) {
  Layout layout{header, Revision::kVersion2WithoutCrcs, false, head[header_offset::kCrc]};
  if (head[header_offset::kVersion] == 1) {
    header.arena_id = header.observer_id = 0;
    header.depth = static_cast<Depth>(head[kVersion1DepthOffset]);
    layout = {header, Revision::kVersion1, false, head[kVersion1XorOffset]};
  } else if (head[header_offset::kVersion] >> 4 != 2) {
    return std::nullopt;
  }
  if (check_header_values(layout.header) != HeaderFault::kNone) return std::nullopt;
  if (layout.file_size() == file_size) return layout;
  layout.omits_absent_panels = layout.revision == Revision::kVersion1;
  if (layout.file_size() == file_size) return layout;
  return std::nullopt;
}

/// A current file that was cut short can have the length of one without CRCs, and the checksum of
/// such a file can equal the header CRC. What follows the first frame's blocks tells them apart.
bool is_cut_current_file(const ByteSource& bytes, const Layout& older, HeaderFault fault) {
  if (older.revision != Revision::kVersion2WithoutCrcs || fault != HeaderFault::kNone) return false;
  const Bytes start = bytes.head(older.header.frame_offset(1));
  const uint8_t* frame = &start[kHeaderSize];
  if (older.header.frame_count == 1) return xor_of(frame, older.frame_size()) != older.frames_xor;
  return frame_is_intact(frame, older.header.frame_size());
}

const char* revision_name(Revision revision) {
  if (revision == Revision::kCurrent) return "current";
  return revision == Revision::kVersion1 ? "version 1" : "version 2 without CRCs";
}

}  // namespace

size_t Layout::header_size() const {
  return revision == Revision::kVersion1 ? kVersion1HeaderSize : kHeaderSize;
}

size_t Layout::frame_size() const {
  if (revision == Revision::kCurrent) return header.frame_size();
  return header.block_offset(omits_absent_panels ? std::popcount(header.panel_mask)
                                                 : header.panel_count());
}

std::unique_ptr<PatternFile> PatternFile::try_open(const SharedBytes& bytes, FaultList& faults) {
  Bytes head = bytes->head(kHeaderSize);
  const size_t head_size = head.size();
  head.resize(kHeaderSize);
  if (head_size < kHeaderSize && (head_size < kMagicSize || has_magic(head.data()))) {
    faults.add({Fault::Kind::kLength,
                head_size == 0 ? "the file is empty" : "the file ends inside its header",
                head_size});
    return nullptr;
  }

  Layout layout;
  const HeaderFault fault = decode_header(head.data(), layout.header);
  if (fault != HeaderFault::kMagic) {
    const std::optional<Layout> older = match_older_revision(head, layout.header, bytes->size());
    if (older && !is_cut_current_file(*bytes, *older, fault)) {
      return std::make_unique<PatternFile>(bytes, *older);
    }
  }
  if (fault == HeaderFault::kVersion && head[header_offset::kVersion] == 1) {
    faults.add({Fault::Kind::kHeader, "a version 1 file whose header does not fit its length",
                header_offset::kVersion});
    return nullptr;
  }
  if (fault != HeaderFault::kNone) {
    faults.add(describe_header_fault(fault, layout.header, head));
    return nullptr;
  }
  auto file = std::make_unique<PatternFile>(bytes, layout);
  file->check_length(faults);
  return file;
}

PatternFile::PatternFile(SharedBytes bytes, const Layout& layout)
    : bytes_(std::move(bytes)), layout_(layout), codec_(layout.header, layout.omits_absent_panels) {
  const Header& header = layout.header;
  const Arena* arena = find_arena_by_id(header.arena_id);
  info_ = {.format = "G6PT",
           .revision = revision_name(layout.revision),
           .is_current_revision = layout.revision == Revision::kCurrent,
           .frame_count = header.frame_count,
           .width_px = codec_.width_px(),
           .height_px = codec_.height_px(),
           .level_count = level_count(header.depth),
           .panel_rows = header.rows,
           .panel_cols = header.cols,
           .arena_id = header.arena_id,
           .arena_name = std::string(arena != nullptr ? arena->name : ""),
           .circle_px = std::max(header.cols, arena != nullptr ? arena->circle_cols : uint8_t{0}) *
                        kPanelSidePx};
}

ByteRange PatternFile::frame_range(int frame) const {
  return {layout_.header_size() + static_cast<uint64_t>(frame) * layout_.frame_size(),
          layout_.frame_size()};
}

std::optional<ByteRange> PatternFile::panel_range(int frame, int panel) const {
  if (panel < 0 || panel >= header().panel_count()) return std::nullopt;
  if (layout_.omits_absent_panels) {
    if (!header().has_panel(panel)) return std::nullopt;
    panel = std::popcount(header().panel_mask & low_bits(panel));
  }
  return ByteRange{frame_range(frame).offset + header().block_offset(panel),
                   block_size(header().depth)};
}

void PatternFile::check_frame(int frame, std::span<const uint8_t> stored, FaultList& faults) const {
  if (revision() == Revision::kCurrent) {
    g6::check_frame(header(), frame, stored, faults);
  } else {
    check_frame_prefix(frame, stored, frame_range(frame).offset, faults);
  }
}

void PatternFile::decode_frame(std::span<const uint8_t> stored, Frame& out) const {
  codec_.decode(stored, out);
}

void PatternFile::check_frames(FaultList& faults) const {
  Recording::check_frames(faults);
  if (revision() == Revision::kCurrent) return;

  uint8_t frames_xor = xor_of(bytes_->head(layout_.header_size()).data(), layout_.header_size());
  for_each_chunk(*bytes_, [&](auto chunk) { frames_xor ^= xor_of(chunk.data(), chunk.size()); });
  if (frames_xor != layout_.frames_xor) {
    faults.add({Fault::Kind::kFrame,
                fmt::format("the checksum is 0x{:02X}, but the frames give 0x{:02X}",
                            layout_.frames_xor, frames_xor),
                revision() == Revision::kVersion1 ? kVersion1XorOffset : header_offset::kCrc});
  }
}

}  // namespace patc::g6
