#include "compiler/diff/comparison.h"

#include <algorithm>

#include "compiler/inspect/inspection.h"

namespace patc {
namespace {

std::vector<Comparison::HeaderChange> compare_headers(const RecordingPair& pair) {
  const Json a = header_fields(pair.a);
  const Json b = header_fields(pair.b);
  std::vector<Comparison::HeaderChange> changes;
  for (const auto& field : a.items()) {
    if (b.contains(field.key()) && b[field.key()] != field.value()) {
      changes.push_back({field.key(), field.value(), b[field.key()]});
    }
  }
  return changes;
}

Extent brightness_of(const Recording& recording, int frame) {
  Frame picture;
  recording.read_frame(frame, picture);
  const auto [min, max] = std::ranges::minmax(picture.brightness);
  return {min, max};
}

/// The older revisions have one checksum for the whole file, which no frame's check looks at.
void check_older_revision(const Recording& recording) {
  if (recording.info().is_current_revision) return;
  FaultList faults;
  recording.check_frames(faults);
  faults.throw_if_any(recording.bytes().name());
}

Comparison::Verdict judge_comparison(const Comparison& result) {
  using enum Comparison::Verdict;
  const FrameScan& scan = result.scan;
  if (!scan.changed_frames.empty()) return kPixels;
  if (result.a.frame_count != result.b.frame_count) return kLength;
  if (!scan.frames_of_other_brightness.empty()) return kBrightness;
  if (result.a.rate_hz && result.b.rate_hz && result.a.rate_hz != result.b.rate_hz) return kRate;
  if (scan.largest_difference > 0) return kWithinTolerance;
  if (!result.header_changes.empty()) return kHeader;
  return scan.are_bytes_equal ? kIdentical : kEncoding;
}

}  // namespace

Comparison compare(const RecordingPair& pair) {
  Comparison result{Comparison::Verdict::kSize, pair.a.info(), pair.b.info(),
                    compare_headers(pair)};
  if (result.a.width_px != result.b.width_px || result.a.height_px != result.b.height_px ||
      result.a.channel_count != result.b.channel_count) {
    return result;
  }
  check_older_revision(pair.a);
  check_older_revision(pair.b);
  result.scan = scan_frames(pair);
  result.relations = find_relations(pair, result.scan);
  if (const std::vector<int>& frames = result.scan.frames_of_other_brightness; !frames.empty()) {
    result.brightness_a = brightness_of(pair.a, frames.front());
    result.brightness_b = brightness_of(pair.b, frames.front());
  }
  result.verdict = judge_comparison(result);
  return result;
}

}  // namespace patc
