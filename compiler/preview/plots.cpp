#include "compiler/preview/plots.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <utility>

#include "compiler/preview/sheet.h"

namespace patc {
namespace {

constexpr int kPlotLeftPx = 58;
constexpr int kPlotTopPx = 28;
constexpr int kPlotMarginPx = 26;
constexpr int kTickPx = 5;

/// The first of 1, 2, 5, 10, 20 and so on that is at least `minimum`.
int round_interval(double minimum) {
  for (int decade = 1;; decade *= 10) {
    for (const int digit : {1, 2, 5}) {
      if (digit * decade >= minimum) return digit * decade;
    }
  }
}

/// Azimuths on a ring, and columns on a flat display.
void mark_columns(const RecordingInfo& info, int scale, Sheet& sheet) {
  const auto mark = [&](double column, const std::string& label) {
    const int x = kPlotLeftPx + static_cast<int>(std::lround(column * scale));
    sheet.mark(x, kPlotTopPx - kTickPx, {1, kTickPx});
    sheet.write(label, x - static_cast<int>(label.size()) * Sheet::kGlyphAdvancePx / 2,
                kPlotTopPx - 2 * kTickPx - Sheet::kGlyphHeightPx);
  };
  if (info.circle_px == 0) {
    for (int x = 0; x < info.width_px; x += round_interval(60.0 / scale)) {
      mark(x + 0.5, std::to_string(x));
    }
    return;
  }
  for (int azimuth_deg = -180; azimuth_deg <= 180; azimuth_deg += 45) {
    const double column = info.width_px / 2.0 + azimuth_deg * info.circle_px / 360.0;
    if (column >= 0 && column <= info.width_px) mark(column, fmt::format("{}*", azimuth_deg));
  }
}

}  // namespace

Picture draw_contact_sheet(const Playlist& playlist) {
  constexpr int kColumnCount = 4;
  constexpr int kMaxFramesOfLonePattern = 40;
  std::vector<Tile> tiles;
  for (const Playlist::Entry& entry : playlist.entries) {
    const auto recording = open_recording(entry.open());
    ScreenReader reader(*recording);
    for (const int frame : spread_evenly(recording->info().frame_count,
                                         entry.id ? kColumnCount : kMaxFramesOfLonePattern)) {
      const std::string id = entry.id ? fmt::format("{:03}:", *entry.id) : "";
      tiles.push_back({fmt::format("{}{}", id, frame), reader.read(frame)});
    }
    while (entry.id && tiles.size() % kColumnCount != 0) tiles.emplace_back();
  }
  return lay_out_sheet(tiles, kColumnCount);
}

int find_liveliest_row(const Recording& recording) {
  const RecordingInfo& info = recording.info();
  const size_t row_size = size_t{1} * info.width_px * info.channel_count;
  std::vector<int64_t> change(info.height_px);
  Frame before;
  Frame after;
  for (const int frame : spread_evenly(info.frame_count - 1, 1000)) {
    recording.read_frame(frame, before);
    recording.read_frame(frame + 1, after);
    for (size_t i = 0; i < before.samples.size(); ++i) {
      change[i / row_size] += std::abs(after.samples[i] - before.samples[i]);
    }
  }
  const auto merit = [&](int row) {
    return std::pair(change[row], -std::abs(row - info.height_px / 2));
  };
  int best = 0;
  for (int row = 1; row < info.height_px; ++row) {
    if (merit(row) > merit(best)) best = row;
  }
  return best;
}

Picture draw_space_time(const Recording& recording, int row) {
  constexpr int kPlotWidthPx = 800;
  constexpr int kPlotHeightPx = 600;
  constexpr int kMaxLineCount = 4096;
  const RecordingInfo& info = recording.info();
  const int stride = (info.frame_count + kMaxLineCount - 1) / kMaxLineCount;
  const int line_count = (info.frame_count + stride - 1) / stride;
  const int scale = std::max(1, kPlotWidthPx / info.width_px);
  const int line_px = std::clamp(kPlotHeightPx / line_count, 1, 16);
  Sheet sheet({kPlotLeftPx + info.width_px * scale + kPlotMarginPx,
               kPlotTopPx + line_count * line_px + kPlotMarginPx / 2});
  mark_columns(info, scale, sheet);

  ScreenReader reader(recording);
  const int lines_per_label = round_interval(50.0 / line_px);
  for (int line = 0; line < line_count; ++line) {
    const Picture frame = reader.read(line * stride);
    const auto start = frame.samples.begin() + 3 * row * info.width_px;
    Picture stripe =
        enlarged({{info.width_px, 1}, 3, 255, {start, start + 3 * info.width_px}}, scale);
    stripe.size.height_px = 1;
    const int top = kPlotTopPx + line * line_px;
    for (int y = top; y < top + line_px; ++y) sheet.place(stripe, kPlotLeftPx, y);
    if (line % lines_per_label != 0) continue;
    const std::string label = fmt::format("{:>6}", line * stride);
    sheet.mark(kPlotLeftPx - kTickPx, top + line_px / 2, {kTickPx, 1});
    sheet.write(label, 3, top + (line_px - Sheet::kGlyphHeightPx) / 2);
  }
  return sheet.picture();
}

}  // namespace patc
