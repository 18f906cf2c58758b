// A comparison in words and as JSON.
#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "compiler/diff/comparison.h"
#include "compiler/inspect/phrases.h"
#include "compiler/text/wording.h"

namespace patc {
namespace {

/// Runs of consecutive frames, each as its first and last.
std::vector<std::pair<int, int>> frame_runs(const std::vector<int>& frames) {
  std::vector<std::pair<int, int>> runs;
  for (const int frame : frames) {
    if (runs.empty() || runs.back().second + 1 != frame) runs.emplace_back(frame, frame);
    runs.back().second = frame;
  }
  return runs;
}

std::string list_frames(const std::vector<int>& frames) {
  constexpr size_t kMaxListedRuns = 12;
  const auto runs = frame_runs(frames);
  std::string text;
  for (size_t i = 0; i < std::min(runs.size(), kMaxListedRuns); ++i) {
    text += (i == 0 ? "" : ", ") + describe_extent({runs[i].first, runs[i].second});
  }
  return runs.size() > kMaxListedRuns ? text + ", ..." : text;
}

const char* relation_name(const Relation& relation) {
  if (relation.is_mirrored) return relation.is_flipped ? "turned" : "mirrored";
  if (relation.is_flipped) return "flipped";
  if (relation.is_inverted) return "inverted";
  if (relation.is_reversed) return "reversed";
  return relation.shift_px != 0 ? "shifted" : "offset";
}

std::string describe_relation(const Relation& relation, const RecordingInfo& info) {
  if (relation.is_mirrored && relation.is_flipped) return "turned by 180°: mirrored and flipped";
  if (relation.is_mirrored) {
    if (relation.shift_px == 0) return "mirrored left to right";
    return fmt::format("mirrored left to right about azimuth {}°",
                       to_degrees(relation.shift_px / 2.0, info).value_or(0));
  }
  if (relation.is_flipped) return "flipped top to bottom";
  if (relation.is_inverted) return "inverted: dark and bright are swapped";
  if (const int size_px = std::abs(relation.shift_px); size_px != 0) {
    return fmt::format("shifted by {}{} to the {}", count_of(size_px, "column"),
                       degrees_in_brackets(size_px, info),
                       relation.shift_px > 0 ? "right" : "left");
  }
  if (relation.offset_frames == 0) return "reversed in time";
  return fmt::format("{}offset in time: B shows each picture {} {}",
                     relation.is_reversed ? "reversed, then " : "",
                     count_of(std::abs(relation.offset_frames), "frame"),
                     relation.offset_frames > 0 ? "later" : "earlier");
}

Json relation_json(const Relation& relation, const RecordingInfo& info) {
  const std::optional<double> degrees = to_degrees(relation.shift_px, info);
  return {{"kind", relation_name(relation)},
          {"columns", relation.shift_px},
          {"degrees", value_or_null(degrees)},
          {"frames", relation.offset_frames}};
}

const char* verdict_name(const Comparison& comparison) {
  constexpr const char* kNames[] = {"identical",  "encoding", "header", "tolerance", "rate",
                                    "brightness", "length",   "pixels", "size"};
  return comparison.relations.empty() ? kNames[static_cast<int>(comparison.verdict)]
                                      : relation_name(comparison.relations.front());
}

double mean_difference(const FrameScan& scan) {
  return rounded_for_report(1.0 * scan.total_difference /
                            std::max<uint64_t>(1, scan.changed_sample_count));
}

/// Not when a relation has merely moved it to other frames.
bool is_brightness_changed(const Comparison& comparison) {
  return !comparison.scan.frames_of_other_brightness.empty() &&
         (comparison.relations.empty() || comparison.relations.front().differs_in_brightness);
}

std::string describe_brightness_change(const Comparison& comparison) {
  const std::vector<int>& frames = comparison.scan.frames_of_other_brightness;
  std::string text =
      fmt::format("{} in A, {} in B at frame {}", describe_extent(comparison.brightness_a),
                  describe_extent(comparison.brightness_b), frames.front());
  return frames.size() == 1 ? text : text + "; it differs in frames " + list_frames(frames);
}

std::string detail_line(std::string_view label, const std::string& value) {
  return fmt::format("  {:12}{}\n", label, value);
}

std::string describe_changed_pixels(const Comparison& comparison, const PixelBox& box) {
  const FrameScan& scan = comparison.scan;
  const RecordingInfo& info = comparison.a;
  std::string where =
      fmt::format("columns {}, rows {} from the top", describe_extent({box.left, box.right}),
                  describe_extent({box.top, box.bottom}));
  if (info.circle_px > 0) {
    where += fmt::format("; azimuth {}° to {}°",
                         to_degrees(box.left - info.width_px / 2.0, info).value_or(0),
                         to_degrees(box.right + 1 - info.width_px / 2.0, info).value_or(0));
  }
  const char* unit = info.channel_count == 1 ? "pixel" : "channel value";
  return detail_line("frames", list_frames(scan.changed_frames)) + detail_line("where", where) +
         detail_line("how much", fmt::format("{}, by {} on average and {} at most, of {} levels",
                                             count_of(scan.changed_sample_count, unit),
                                             mean_difference(scan), scan.largest_difference,
                                             std::max(info.level_count, comparison.b.level_count)));
}

}  // namespace

std::string summarise(const Comparison& comparison) {
  using enum Comparison::Verdict;
  const RecordingInfo& a = comparison.a;
  const RecordingInfo& b = comparison.b;
  const int shared_count = std::min(a.frame_count, b.frame_count);
  switch (comparison.verdict) {
    case kIdentical:
      return "identical";
    case kEncoding:
      return "the same pictures, stored in other bytes";
    case kHeader:
      return "header only: the pictures are the same";
    case kWithinTolerance:
      return "the same within the tolerance: pixels differ by at most " +
             count_of(comparison.scan.largest_difference, "level");
    case kRate:
      return fmt::format("rate only: {:g} Hz in A, {:g} Hz in B", a.rate_hz.value_or(0),
                         b.rate_hz.value_or(0));
    case kBrightness:
      return "brightness only: " + describe_brightness_change(comparison);
    case kLength:
      return fmt::format("other length: {} in A, {} in B; the pixels agree as far as both go",
                         count_of(a.frame_count, "frame"), b.frame_count);
    case kSize:
      return fmt::format("other size: A has {}; B has {}", describe_shape(a), describe_shape(b));
    case kPixels:
      break;
  }
  if (comparison.relations.empty()) {
    std::string text =
        fmt::format("pixels differ in {} of {}", comparison.scan.changed_frames.size(),
                    count_of(shared_count, "frame"));
    if (a.frame_count == b.frame_count) return text;
    return fmt::format("{} that both have; A has {}, B has {}", text, a.frame_count, b.frame_count);
  }
  return describe_relation(comparison.relations.front(), a) +
         (is_brightness_changed(comparison) ? ", with another brightness" : "");
}

std::string describe(const Comparison& comparison) {
  std::string text = summarise(comparison) + "\n";
  for (size_t i = 1; i < comparison.relations.size(); ++i) {
    text += detail_line("or equally", describe_relation(comparison.relations[i], comparison.a));
  }
  if (comparison.scan.box && comparison.relations.empty()) {
    text += describe_changed_pixels(comparison, *comparison.scan.box);
  }
  if (comparison.verdict != Comparison::Verdict::kBrightness && is_brightness_changed(comparison)) {
    text += detail_line("brightness", describe_brightness_change(comparison));
  }
  for (const Comparison::HeaderChange& change : comparison.header_changes) {
    text += detail_line("header", fmt::format("{}: {} in A, {} in B", change.field, change.a.dump(),
                                              change.b.dump()));
  }
  return text;
}

Json to_json(const Comparison& comparison) {
  const FrameScan& scan = comparison.scan;
  Json json = {{"same", comparison.shows_the_same()},
               {"kind", verdict_name(comparison)},
               {"summary", summarise(comparison)},
               {"relations", Json::array()},
               {"header", Json::object()},
               {"brightness_frames", frame_runs(scan.frames_of_other_brightness)},
               {"changed_frames", frame_runs(scan.changed_frames)},
               {"changed_pixels", scan.changed_sample_count},
               {"max_difference", scan.largest_difference},
               {"mean_difference", mean_difference(scan)},
               {"box", nullptr}};
  for (const Relation& relation : comparison.relations) {
    json["relations"].push_back(relation_json(relation, comparison.a));
  }
  for (const Comparison::HeaderChange& change : comparison.header_changes) {
    json["header"][change.field] = Json::array({change.a, change.b});
  }
  if (const auto& box = scan.box) {
    json["box"] = {
        {"left", box->left}, {"top", box->top}, {"right", box->right}, {"bottom", box->bottom}};
  }
  return json;
}

}  // namespace patc
