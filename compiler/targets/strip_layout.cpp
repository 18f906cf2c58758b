#include "compiler/targets/strip_layout.h"

namespace patc {
namespace {

using stream::Heading;
using stream::PixelPlace;
using stream::StripRun;

bool runs_across(const StripSegment& segment) {
  return segment.heading == Heading::kRight || segment.heading == Heading::kLeft;
}

PixelPlace offset_in(const StripSegment& segment, int along_px, int line) {
  const auto [x, y] = segment.top_left;
  return runs_across(segment) ? PixelPlace{x + along_px, y + line}
                              : PixelPlace{x + line, y + along_px};
}

PixelPlace place_on_path(const StripSegment& segment, int position) {
  const int line = position / segment.line_length_px;
  const int along_px = position % segment.line_length_px;
  const bool starts_backwards = segment.heading >= Heading::kLeft;
  const bool is_backwards = starts_backwards != (line % 2 == 1);
  return offset_in(segment, is_backwards ? segment.line_length_px - 1 - along_px : along_px, line);
}

/// Returns whether the next LED of the wire is in line with the run. A second LED sets the heading.
bool extend_run(StripRun& run, PixelPlace next) {
  for (const Heading heading : {Heading::kRight, Heading::kDown, Heading::kLeft, Heading::kUp}) {
    if ((run.led_count == 1 || heading == run.heading) &&
        run.first.moved(heading, run.led_count) == next) {
      run.heading = heading;
      ++run.led_count;
      return true;
    }
  }
  return false;
}

}  // namespace

int StripSegment::led_count() const {
  int count = 0;
  for (const Part& part : parts) count += part.led_count;
  return count;
}

PixelPlace StripSegment::end() const {
  return offset_in(*this, line_length_px, (led_count() + line_length_px - 1) / line_length_px);
}

std::vector<StripRun> StripSegment::runs() const {
  const int count = led_count();
  std::vector<StripRun> all;
  int part_start = rotation_px % count + count;
  for (const Part& part : parts) {
    for (int led = 0; led < part.led_count; ++led) {
      const int position = part_start + (part.is_reversed ? part.led_count - 1 - led : led);
      const PixelPlace place = place_on_path(*this, position % count);
      if (led == 0 || !extend_run(all.back(), place)) {
        all.push_back({part.channel, format, place, Heading::kRight, 1});
      }
    }
    part_start += part.led_count;
  }
  return all;
}

}  // namespace patc
