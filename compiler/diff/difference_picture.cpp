#include "compiler/diff/difference_picture.h"

#include <algorithm>
#include <cstdlib>
#include <set>

#include "compiler/preview/screen_picture.h"
#include "compiler/preview/sheet.h"

namespace patc {
namespace {

std::set<int> frames_to_draw(const FrameScan& scan) {
  const std::vector<int>& changed = scan.changed_frames;
  if (changed.empty()) {
    return {scan.frames_of_other_brightness.empty() ? 0 : scan.frames_of_other_brightness.front()};
  }
  std::set<int> frames = {scan.most_changed_frame};
  for (const int i : spread_evenly(static_cast<int>(changed.size()), 5)) frames.insert(changed[i]);
  return frames;
}

Picture difference_tile(const RecordingPair& pair, int frame, int largest_difference) {
  constexpr Rgb kBrighter = {255, 150, 30};
  constexpr Rgb kDarker = {60, 160, 255};
  // A single level must show beside large differences.
  constexpr double kFaintest = 0.35;
  const RecordingInfo& info = pair.a.info();
  ScaledReader reader_a(pair.a, pair.level_count());
  ScaledReader reader_b(pair.b, pair.level_count());
  const std::vector<uint16_t>& a = reader_a.read(frame).samples;
  const std::vector<uint16_t>& b = reader_b.read(frame).samples;
  Picture tile{{info.width_px, info.height_px}, 3};
  for (size_t pixel = 0; pixel < a.size(); pixel += info.channel_count) {
    int change = 0;
    for (size_t i = pixel; i < pixel + info.channel_count; ++i) {
      if (std::abs(b[i] - a[i]) > std::abs(change)) change = b[i] - a[i];
    }
    const double strength =
        std::abs(change) <= pair.tolerance
            ? 0
            : kFaintest + (1 - kFaintest) * std::abs(change) / largest_difference;
    for (const int full : change > 0 ? kBrighter : kDarker) {
      tile.samples.push_back(static_cast<uint16_t>(full * strength));
    }
  }
  return tile;
}

}  // namespace

Picture draw_difference(const RecordingPair& pair, const Comparison& comparison) {
  ScreenReader screen_a(pair.a);
  ScreenReader screen_b(pair.b);
  std::vector<Tile> tiles;
  for (const int frame : frames_to_draw(comparison.scan)) {
    const std::string number = ":" + std::to_string(frame);
    tiles.push_back({"A" + number, screen_a.read(frame)});
    tiles.push_back({"B" + number, screen_b.read(frame)});
    if (comparison.verdict != Comparison::Verdict::kSize) {
      tiles.push_back({"B-A", difference_tile(pair, frame, comparison.scan.largest_difference)});
    }
  }
  return lay_out_sheet(tiles, 3);
}

}  // namespace patc
