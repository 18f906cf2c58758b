#include "compiler/set/brightness.h"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/keys/curve_types.h"
#include "generators/effects/retiming.h"

namespace patc {
namespace {

std::vector<uint8_t> stored_brightness(const Recording& recording, int frame) {
  thread_local Frame stored;
  recording.read_frame(frame % recording.info().frame_count, stored);
  return stored.brightness;
}

bool has_usable_brightness(const Recording& recording, const TargetTraits& traits) {
  return recording.info().format.starts_with("G4") == traits.is_brightness_a_stretch &&
         !stored_brightness(recording, 0).empty();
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
  const size_t frame_count = pattern.layer->frame_count();
  if (value_count == 1 || value_count == frame_count) return;
  if (frame_count != 1 || fields.is_stated("frames") || value_count == 0 ||
      value_count > kMaxFrameCount) {
    throw InputError(fields.location("brightness"),
                     fmt::format("'brightness' lists {}, but the pattern has {}; give one value, "
                                 "or one for each frame",
                                 count_of(value_count, "value"), count_of(frame_count, "frame")));
  }
  pattern.layer = with_length(pattern.layer, static_cast<int>(value_count));
}

ValueType brightness_list_type() { return type::one_or_list(type::integer({0, 255})); }

std::vector<int> read_brightness_curve(Fields& fields, ReadContext reading, Pattern& pattern) {
  const Timing picture = pattern.layer->timing();
  if (picture.frame_count > 1) reading.frame_count = picture.frame_count;
  const Value value =
      type::varying_number({0, 255}).read(fields.get<NodePtr>("brightness"), "brightness", reading);
  fields.resolved()["brightness"] = value.resolved;
  const auto curve = std::any_cast<Curve>(value.held);
  if (!fields.is_stated("frames")) {
    const Timing both = picture | curve.timing();
    require_length(both, fields.location("brightness"));
    pattern.layer = with_length(pattern.layer, both.frame_count);
  }
  std::vector<int> values(pattern.layer->frame_count());
  for (size_t frame = 0; frame < values.size(); ++frame) {
    values[frame] = static_cast<int>(std::floor(curve(static_cast<int>(frame)) + 0.5 + 1e-9));
  }
  return values;
}

std::vector<int> read_brightness(Fields& fields, const SourceContext& context, Pattern& pattern) {
  if (!fields.is_stated("brightness")) {
    fields.resolved()["brightness"] = context.target.traits().default_brightness;
    return {context.target.traits().default_brightness};
  }
  const NodePtr& node = fields.get<NodePtr>("brightness");
  if (node->is_map()) return read_brightness_curve(fields, context.reading, pattern);
  const Value value = brightness_list_type().read(node, "brightness", context.reading);
  fields.resolved()["brightness"] = value.resolved;
  std::vector<int> values = type::items_as<int>(std::any_cast<std::vector<Value>>(value.held));
  match_frames_to_list(values.size(), fields, pattern);
  return values;
}

std::function<int(int)> brightness_of_file(const std::shared_ptr<const Recording>& recording,
                                           bool is_retimed) {
  return [=](int frame) {
    const int brightness = uniform_stored_brightness(*recording, frame);
    if (is_retimed && brightness != uniform_stored_brightness(*recording, 0)) {
      throw Error(
          fmt::format("the frames of {} differ in brightness, which cannot follow them into "
                      "another order; state a 'brightness'",
                      recording->bytes().name()));
    }
    return brightness;
  };
}

}  // namespace

ValueType brightness_type() {
  const ValueType list = brightness_list_type();
  const ValueType curve = type::varying_number({0, 255});
  return type::deferred({"0 to 255, a list of these, or a curve",
                         [=] {
                           return Json{{"anyOf", {list.schema(), curve.schema()}}};
                         },
                         nullptr, curve.keys});
}

void set_brightness(ReadLayer& read, const SourceContext& context, Pattern& pattern) {
  const TargetTraits& traits = context.target.traits();
  Fields& fields = read.fields;
  const std::shared_ptr<const Recording>& recording = read.made.recording;
  int brightest = 0;
  if (!fields.is_stated("brightness") && recording && has_usable_brightness(*recording, traits)) {
    pattern.brightness = brightness_of_file(recording, read.is_retimed);
    brightest = brightest_stored(*recording, traits.dimmest_visible_brightness);
  } else {
    const std::vector<int> values = read_brightness(fields, context, pattern);
    brightest = *std::max_element(values.begin(), values.end());
    pattern.brightness = [values](int frame) { return values[frame % values.size()]; };
  }

  if (brightest > traits.max_brightness) {
    throw InputError(fields.location("brightness"),
                     fmt::format("'brightness' must be from 0 to {} on this display, not {}",
                                 traits.max_brightness, brightest));
  }
  if (const auto usual = traits.highest_usual_brightness.find(pattern.footage.level_count);
      usual != traits.highest_usual_brightness.end() && brightest > usual->second) {
    context.warn(Concern::kBrightness, fields.location("brightness"),
                 fmt::format("a brightness of {} may not play; at {} levels the labs' tools go no "
                             "higher than {} on this display",
                             brightest, usual->first, usual->second));
  }
  if (brightest < traits.dimmest_visible_brightness) {
    context.warn(Concern::kBrightness, fields.location("brightness"),
                 fmt::format("a brightness of {} out of {} will look blank; {} is usual", brightest,
                             traits.max_brightness, traits.default_brightness));
  }
}

}  // namespace patc
