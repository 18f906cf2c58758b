#include "compiler/inspect/close_up.h"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/text/encoding.h"
#include "formats/core/g6_block.h"
#include "formats/io/error.h"

namespace patc {
namespace {

ByteRange find_panel(const Recording& recording, int frame, int panel) {
  const RecordingInfo& info = recording.info();
  const std::string& name = recording.bytes().name();
  if (const int count = info.panel_rows * info.panel_cols; panel >= count) {
    throw Error(fmt::format("{} has panels 0 to {}, not {}", name, count - 1, panel));
  }
  const std::optional<ByteRange> range = recording.panel_range(frame, panel);
  if (!range) {
    throw Error(
        fmt::format("{} has no block of bytes for panel {}; use --frame alone", name, panel));
  }
  return *range;
}

Frame decode_g6_block(const Bytes& block, g6::Depth depth) {
  Frame picture{{}, {block[g6::block_brightness_offset(depth)]}};
  for (int row = 0; row < g6::kPanelSidePx; ++row) {
    for (int col = 0; col < g6::kPanelSidePx; ++col) {
      picture.samples.push_back(g6::block_pixel(block.data(), depth, row, col));
    }
  }
  return picture;
}

void narrow_to_panel(const Recording& recording, int panel, CloseUp& close_up) {
  const ByteRange range = find_panel(recording, close_up.frame, panel);
  const auto start = close_up.bytes.begin() + (range.offset - close_up.offset);
  close_up.bytes = Bytes(start, start + range.size);
  close_up.offset = range.offset;
  const g6::Depth depth = g6::depth_for(close_up.level_count);
  const bool is_g6_block =
      recording.info().format.starts_with("G6") && range.size == g6::block_size(depth);
  close_up.picture = is_g6_block ? decode_g6_block(close_up.bytes, depth) : Frame();
  close_up.width_px = g6::kPanelSidePx;
}

std::string hex_dump(std::span<const uint8_t> bytes, uint64_t offset) {
  constexpr size_t kBytesPerLine = 16;
  std::string text;
  for (size_t start = 0; start < bytes.size(); start += kBytesPerLine) {
    text += fmt::format("{:08x} ", offset + start);
    for (const uint8_t byte : bytes.subspan(start, std::min(kBytesPerLine, bytes.size() - start))) {
      text += fmt::format(" {:02x}", byte);
    }
    text += '\n';
  }
  return text;
}

std::string describe_levels(const CloseUp& close_up) {
  const size_t digit_count = fmt::format("{:x}", close_up.level_count - 1).size();
  const size_t channel_count = close_up.channel_count;
  const bool needs_spaces = digit_count * channel_count > 1;
  std::string text;
  size_t done = 0;
  for (const uint16_t level : close_up.picture.samples) {
    text += fmt::format("{:0{}x}", level, digit_count);
    if (++done % (close_up.width_px * channel_count) == 0) {
      text += '\n';
    } else if (needs_spaces && done % channel_count == 0) {
      text += ' ';
    }
  }
  return text;
}

}  // namespace

CloseUp take_close_up(const SharedBytes& bytes, int frame, std::optional<int> panel) {
  FaultList file_faults;
  const std::unique_ptr<Recording> recording = try_open_recording(bytes, file_faults);
  if (!recording) file_faults.throw_if_any(bytes->name());
  const RecordingInfo& info = recording->info();
  if (frame >= info.frame_count) {
    throw Error(
        fmt::format("{} has frames 0 to {}, not {}", bytes->name(), info.frame_count - 1, frame));
  }
  const ByteRange range = recording->frame_range(frame);
  CloseUp close_up{frame, panel, range.offset, Bytes(range.size)};
  close_up.width_px = info.width_px;
  close_up.channel_count = info.channel_count;
  close_up.level_count = info.level_count;
  bytes->read(range.offset, close_up.bytes);

  FaultList faults;
  recording->check_frame(frame, close_up.bytes, faults);
  for (const Fault& fault : faults.kept()) close_up.faults.push_back(fault.describe());
  recording->decode_frame(close_up.bytes, close_up.picture);
  if (panel) {
    narrow_to_panel(*recording, *panel, close_up);
    return close_up;
  }
  for (int each = 0; each < info.panel_rows * info.panel_cols; ++each) {
    if (const auto block = recording->panel_range(frame, each)) {
      close_up.panel_starts.emplace_back(each, block->offset - range.offset);
    }
  }
  std::ranges::sort(close_up.panel_starts, {}, &std::pair<int, size_t>::second);
  return close_up;
}

Json to_json(const CloseUp& close_up) {
  std::string hex;
  for (const uint8_t byte : close_up.bytes) hex += fmt::format("{:02x}", byte);
  Json rows = Json::array();
  const std::vector<uint16_t>& samples = close_up.picture.samples;
  const size_t row_size = size_t{1} * close_up.width_px * close_up.channel_count;
  for (auto row = samples.begin(); row != samples.end(); row += row_size) {
    rows.push_back(std::vector(row, row + row_size));
  }
  return {{"frame", close_up.frame},
          {"panel", value_or_null(close_up.panel)},
          {"offset", close_up.offset},
          {"size", close_up.bytes.size()},
          {"brightness", close_up.picture.brightness},
          {"pixels", rows},
          {"bytes", hex},
          {"faults", close_up.faults}};
}

std::string describe(const CloseUp& close_up) {
  std::string text = fmt::format("frame {}", close_up.frame);
  if (close_up.panel) text += fmt::format(", panel {}", *close_up.panel);
  text +=
      fmt::format(": {0} bytes at offset {1} (0x{1:x})\n", close_up.bytes.size(), close_up.offset);
  for (const std::string& fault : close_up.faults) text += "damaged: " + printable(fault) + "\n";
  if (!close_up.picture.brightness.empty()) {
    text += "brightness:";
    for (const int value : close_up.picture.brightness) text += fmt::format(" {}", value);
    text += '\n';
  }
  if (!close_up.picture.samples.empty()) {
    text += "\nlevels in hexadecimal, top row first:\n" + describe_levels(close_up);
  }

  text += "\nbytes:\n";
  const std::span<const uint8_t> bytes = close_up.bytes;
  size_t done = 0;
  for (const auto& [panel, start] : close_up.panel_starts) {
    text += hex_dump(bytes.subspan(done, start - done), close_up.offset + done);
    text += fmt::format("panel {}:\n", panel);
    done = start;
  }
  return text + hex_dump(bytes.subspan(done), close_up.offset + done);
}

}  // namespace patc
