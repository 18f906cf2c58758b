#include "compiler/set/brightness.h"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/keys/types.h"
#include "generators/effects/timing.h"

namespace patc {
namespace {

std::vector<uint8_t> stored_brightness(const Recording& recording, int frame) {
  thread_local Frame stored;
  recording.read_frame(frame % recording.info().frame_count, stored);
  return stored.brightness;
}

int uniform_stored_brightness(const Recording& recording, int frame) {
  const std::vector<uint8_t> panels = stored_brightness(recording, frame);
  if (std::adjacent_find(panels.begin(), panels.end(), std::not_equal_to()) != panels.end()) {
    throw Error(
        fmt::format("the panels of {} differ in brightness, which only an unchanged copy "
                    "keeps; state a 'brightness'",
                    recording.bytes().name()));
  }
  return panels.front();
}

/// Stops at the first frame that reaches `enough`.
int brightest_stored(const Recording& recording, int enough) {
  int brightest = 0;
  for (int frame = 0; frame < recording.info().frame_count && brightest < enough; ++frame) {
    const std::vector<uint8_t> panels = stored_brightness(recording, frame);
    brightest = std::max<int>(brightest, *std::max_element(panels.begin(), panels.end()));
  }
  return brightest;
}

void match_frames_to_list(size_t value_count, const Fields& fields, Pattern& pattern) {
  const size_t frame_count = pattern.source->frame_count();
  if (value_count == 1 || value_count == frame_count) return;
  if (frame_count != 1 || fields.is_stated("frames") || value_count == 0 ||
      value_count > kMaxFrameCount) {
    throw InputError(fields.location("brightness"),
                     fmt::format("'brightness' lists {}, but the pattern has {}; give one value, "
                                 "or one for each frame",
                                 count_of(value_count, "value"), count_of(frame_count, "frame")));
  }
  pattern.source = loop_to_length(pattern.source, static_cast<int>(value_count));
}

}  // namespace

ValueType brightness_type() { return type::one_or_list(type::integer({0, 255})); }

void set_brightness(Fields& fields, const MadeSource& made, const SourceContext& context,
                    Pattern& pattern) {
  const TargetTraits& traits = context.target.traits();
  int brightest = 0;
  if (!fields.is_stated("brightness") && made.recording &&
      !stored_brightness(*made.recording, 0).empty()) {
    pattern.brightness = [recording = made.recording](int frame) {
      return uniform_stored_brightness(*recording, frame);
    };
    brightest = brightest_stored(*made.recording, traits.dimmest_visible_brightness);
  } else {
    std::vector<int> values = {traits.default_brightness};
    if (fields.is_stated("brightness")) {
      values = type::items_as<int>(fields.get<std::vector<Value>>("brightness"));
    } else {
      fields.resolved()["brightness"] = traits.default_brightness;
    }
    match_frames_to_list(values.size(), fields, pattern);
    brightest = *std::max_element(values.begin(), values.end());
    pattern.brightness = [values](int frame) { return values[frame % values.size()]; };
  }

  if (brightest > traits.max_brightness) {
    throw InputError(fields.location("brightness"),
                     fmt::format("'brightness' must be from 0 to {} on this display, not {}",
                                 traits.max_brightness, brightest));
  }
  if (brightest < traits.dimmest_visible_brightness) {
    context.warn(Concern::kBrightness, fields.location("brightness"),
                 fmt::format("a brightness of {} out of {} will look blank; {} is usual", brightest,
                             traits.max_brightness, traits.default_brightness));
  }
}

}  // namespace patc
