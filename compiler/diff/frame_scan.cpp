#include "compiler/diff/frame_scan.h"

#include <algorithm>
#include <cstring>
#include <future>

#include "compiler/diff/kernels.h"
#include "formats/recording/frame_parts.h"

namespace patc {
namespace {

struct PartScan {
  FrameScan scan;
  uint64_t most_changed_count = 0;
  /// The largest difference that each sample has in any frame.
  std::vector<int32_t> peaks;
};

/// Whether the same bytes make the same picture in both.
bool decode_alike(const Recording& a, const Recording& b) {
  const ByteRange first_a = a.frame_range(0);
  const ByteRange first_b = b.frame_range(0);
  return a.info().format == b.info().format && first_a.size == first_b.size &&
         a.info().level_count == b.info().level_count &&
         a.bytes().head(first_a.offset) == b.bytes().head(first_b.offset);
}

void compare_frame(int frame, const Frame& a, const Frame& b, int tolerance, PartScan& part) {
  FrameScan& scan = part.scan;
  if (differ_in_brightness(a, b)) scan.frames_of_other_brightness.push_back(frame);
  const SampleDifferences found = compare_samples(a.samples, b.samples, tolerance, part.peaks);
  scan.net_difference += found.net;
  if (found.count == 0) return;
  scan.changed_frames.push_back(frame);
  scan.changed_sample_count += found.count;
  scan.total_difference += found.total;
  if (found.count > part.most_changed_count) {
    part.most_changed_count = found.count;
    scan.most_changed_frame = frame;
  }
}

PartScan scan_part(const RecordingPair& pair, bool are_alike, FramePart frames) {
  PartScan part{.peaks = std::vector<int32_t>(pair.a.info().sample_count())};
  ScaledReader reader_a(pair.a, pair.level_count());
  ScaledReader reader_b(pair.b, pair.level_count());
  const size_t size_a = pair.a.frame_range(0).size;
  const size_t size_b = pair.b.frame_range(0).size;
  const int batch_limit = std::max(1, static_cast<int>(kChunkBytes / (size_a + size_b)));
  Bytes batch_a;
  Bytes batch_b;
  for (int first = frames.first_frame; first < frames.end_frame; first += batch_limit) {
    const int count = std::min(batch_limit, frames.end_frame - first);
    batch_a.resize(count * size_a);
    batch_b.resize(count * size_b);
    pair.a.bytes().read(pair.a.frame_range(first).offset, batch_a);
    pair.b.bytes().read(pair.b.frame_range(first).offset, batch_b);
    for (int i = 0; i < count; ++i) {
      const std::span stored_a(&batch_a[i * size_a], size_a);
      const std::span stored_b(&batch_b[i * size_b], size_b);
      if (are_alike && std::memcmp(stored_a.data(), stored_b.data(), size_a) == 0) {
        reader_a.check(first + i, stored_a);
        continue;
      }
      part.scan.are_bytes_equal = false;
      const Frame& a = reader_a.decode(first + i, stored_a);
      compare_frame(first + i, a, reader_b.decode(first + i, stored_b), pair.tolerance, part);
    }
  }
  return part;
}

void append_part(const PartScan& later, PartScan& whole) {
  const auto append = [](std::vector<int>& to, const std::vector<int>& from) {
    to.insert(to.end(), from.begin(), from.end());
  };
  FrameScan& scan = whole.scan;
  append(scan.changed_frames, later.scan.changed_frames);
  append(scan.frames_of_other_brightness, later.scan.frames_of_other_brightness);
  scan.changed_sample_count += later.scan.changed_sample_count;
  scan.total_difference += later.scan.total_difference;
  scan.net_difference += later.scan.net_difference;
  scan.are_bytes_equal &= later.scan.are_bytes_equal;
  if (later.most_changed_count > whole.most_changed_count) {
    whole.most_changed_count = later.most_changed_count;
    scan.most_changed_frame = later.scan.most_changed_frame;
  }
  for (size_t i = 0; i < whole.peaks.size(); ++i) {
    whole.peaks[i] = std::max(whole.peaks[i], later.peaks[i]);
  }
}

std::optional<PixelBox> box_around(const std::vector<int32_t>& peaks, const RecordingPair& pair) {
  const RecordingInfo& info = pair.a.info();
  std::optional<PixelBox> box;
  for (size_t i = 0; i < peaks.size(); ++i) {
    if (peaks[i] <= pair.tolerance) continue;
    const auto x = static_cast<int>(i / info.channel_count % info.width_px);
    const auto y = static_cast<int>(i / info.channel_count / info.width_px);
    const PixelBox so_far = box.value_or(PixelBox{x, y, x, y});
    box = {std::min(so_far.left, x), so_far.top, std::max(so_far.right, x), y};
  }
  return box;
}

}  // namespace

FrameScan scan_frames(const RecordingPair& pair) {
  const bool are_alike = decode_alike(pair.a, pair.b);
  const std::vector<FramePart> parts = split_among_cores(
      pair.shared_frame_count(), pair.a.frame_range(0).size + pair.b.frame_range(0).size);
  std::vector<std::future<PartScan>> later_parts;
  for (size_t i = 1; i < parts.size(); ++i) {
    later_parts.push_back(
        std::async(std::launch::async, [&, i] { return scan_part(pair, are_alike, parts[i]); }));
  }
  PartScan whole = scan_part(pair, are_alike, parts[0]);
  for (std::future<PartScan>& part : later_parts) append_part(part.get(), whole);

  whole.scan.largest_difference = std::ranges::max(whole.peaks);
  whole.scan.box = box_around(whole.peaks, pair);
  return std::move(whole.scan);
}

}  // namespace patc
