// G6PT and G4 files, and what holds for a recording of any format.
#include <algorithm>

#include "formats/core/checksums.h"
#include "formats/g4/frame_codec.h"
#include "formats/g4/pattern_file.h"
#include "formats/g6/frame_codec.h"
#include "formats/g6/pattern_file.h"
#include "tests/fuzz/targets.h"

namespace patc::fuzz {
namespace {

/// Encodes a picture as its file would hold it, and decodes that.
Frame encode_and_decode(const Recording& recording, const Frame& frame) {
  const Bytes levels(frame.samples.begin(), frame.samples.end());
  Frame again = frame;
  if (const auto* file = dynamic_cast<const g6::PatternFile*>(&recording)) {
    const g6::FrameCodec codec(file->header());
    Bytes stored(file->header().frame_size());
    codec.encode(0, levels, frame.brightness, stored);
    require(g6::frame_is_intact(stored.data(), stored.size()), "an encoded frame is intact");
    codec.decode(stored, again);
  } else if (const auto* g4_file = dynamic_cast<const g4::PatternFile*>(&recording)) {
    Bytes stored(g4_file->header().frame_size());
    g4::encode_frame(g4_file->header(), levels, g4::kDefaultStretch, stored);
    g4::decode_frame(g4_file->header(), stored, again);
  }
  return again;
}

void decode_whole_frame(const Recording& recording, int index) {
  const RecordingInfo& info = recording.info();
  const ByteRange range = recording.frame_range(index);
  if (range.offset + range.size > recording.bytes().size()) return;
  Bytes stored(range.size);
  recording.bytes().read(range.offset, stored);
  Frame frame;
  recording.decode_frame(stored, frame);
  require(frame.samples.size() == info.sample_count(), "a frame fills the picture");
  require(std::ranges::max(frame.samples) < info.level_count, "every sample is a level");
  require(encode_and_decode(recording, frame).samples == frame.samples,
          "a picture survives encoding");
  for (int panel = -1; panel <= info.panel_rows * info.panel_cols; ++panel) {
    const std::optional<ByteRange> part = recording.panel_range(index, panel);
    require(!part || (part->offset >= range.offset &&
                      part->offset + part->size <= range.offset + range.size),
            "a panel's bytes lie inside its frame");
  }
}

/// The same frames in the revision before CRCs, or in version 1.
Bytes as_older_revision(const Bytes& file, bool is_version_1) {
  namespace at = g6::header_offset;
  g6::Header header;
  g6::decode_header(file.data(), header);
  Bytes frames;
  for (int frame = 0; frame < header.frame_count; ++frame) {
    const uint8_t* stored = &file[header.frame_offset(frame)];
    frames.insert(frames.end(), stored, stored + header.frame_size() - g6::kFrameCrcSize);
  }
  Bytes older(file.begin(), file.begin() + at::kCrc);
  const uint8_t checksum = xor_of(frames.data(), frames.size());
  if (is_version_1) {
    older[at::kVersion] = 1;
    older[at::kObserver] = std::exchange(older[at::kDepth], checksum);
  } else {
    older.push_back(checksum);
  }
  older.insert(older.end(), frames.begin(), frames.end());
  return older;
}

Seeds compile_for_arenas(std::initializer_list<std::string> arenas) {
  Seeds seeds;
  for (const std::string& arena : arenas) {
    std::ranges::move(compile_seeds("arena: {" + arena + "}" + R"(
patterns:
  - {name: a, levels: 2, noise: {frames: 2}}
  - {name: b, noise: {distribution: uniform, frames: 1}})"),
                      std::back_inserter(seeds));
  }
  return seeds;
}

}  // namespace

bool read_recording(const Bytes& file) {
  FaultList faults;
  const auto recording = try_open_recording(bytes_in_memory("input", file), faults);
  require(recording || !faults.empty(), "a refusal has a reason");
  if (recording) {
    const RecordingInfo& info = recording->info();
    require(info.frame_count > 0 && info.width_px > 0 && info.height_px > 0 && info.level_count > 1,
            "a recording shows something");
    recording->check_frames(faults);
    decode_whole_frame(*recording, 0);
    if (info.frame_count > 1) decode_whole_frame(*recording, info.frame_count - 1);
  }
  for (const Fault& fault : faults.kept()) {
    require(fault.byte_offset <= file.size(), "a fault lies inside the file");
  }
  if (!faults.empty()) return false;

  // Neither may throw for a file without faults.
  Frame frame;
  recording->read_frame(recording->info().frame_count - 1, frame);
  recording->peak_current_a();
  return true;
}

bool run_g6pt(const Bytes& input) {
  if (const Bytes repaired = repair_g6pt(input); repaired != input) read_recording(repaired);
  return read_recording(input);
}

bool run_g4(const Bytes& input) {
  if (const Bytes repaired = repair_g4(input); repaired != input) read_recording(repaired);
  return read_recording(input);
}

Seeds g6pt_seeds() {
  Seeds seeds = compile_for_arenas(
      {"num_rows: 1, num_cols: 1", "num_rows: 2, num_cols: 3, columns_installed: [0, 1]"});
  for (const Bytes& current : Seeds(seeds)) {
    seeds.push_back(as_older_revision(current, false));
    seeds.push_back(as_older_revision(current, true));
  }
  return seeds;
}

Seeds g4_seeds() {
  return compile_for_arenas(
      {"generation: G4, num_rows: 1, num_cols: 1", "generation: G4.1, num_rows: 2, num_cols: 3"});
}

}  // namespace patc::fuzz
