#include "compiler/inspect/inspection.h"

#include <fmt/core.h>

#include "compiler/inspect/phrases.h"
#include "compiler/text/encoding.h"
#include "compiler/text/wording.h"
#include "formats/g6/pattern_file.h"
#include "formats/io/error.h"

namespace patc {
namespace {

Json extent_json(Extent extent) { return {{"min", extent.min}, {"max", extent.max}}; }

Json measured_fields(const Measurement& measured, const RecordingInfo& info) {
  const Motion& motion = measured.motion;
  Json level = extent_json(measured.level);
  level["mean"] = rounded_for_report(measured.mean_level);
  return {{"brightness", measured.brightness ? extent_json(*measured.brightness) : Json()},
          {"level", level},
          {"contrast",
           {{"michelson", rounded_for_report(measured.michelson_contrast())},
            {"rms", rounded_for_report(measured.rms_contrast())}}},
          {"distinct_frames", measured.distinct_frame_count},
          {"held_frames", measured.held_frame_count},
          {"cycle_frames", measured.cycle_frame_count},
          {"motion",
           {{"direction", name_of(motion.kind)},
            {"px_per_frame", rounded_for_report(motion.px_per_frame)},
            {"deg_per_frame", value_or_null(to_degrees(motion.px_per_frame, info))}}},
          {"loop", name_of(measured.loop)},
          {"fingerprint", measured.fingerprint}};
}

std::string describe_repeats(const Measurement& measured, int frame_count) {
  if (measured.distinct_frame_count == frame_count) return "none";
  std::string text = count_of(measured.distinct_frame_count, "distinct frame");
  if (measured.distinct_frame_count == 1) return text;
  if (measured.held_frame_count > 0) {
    text += fmt::format("; {} the same as the one before", measured.held_frame_count);
  }
  if (measured.cycle_frame_count < frame_count) {
    text += fmt::format("; the first {} play {} times", measured.cycle_frame_count,
                        frame_count / measured.cycle_frame_count);
  }
  return text;
}

std::string describe_direction(Motion::Kind kind, bool is_ring) {
  if (kind == Motion::Kind::kBackAndForth) return ", back and forth";
  if (kind == Motion::Kind::kAmbiguous) return ", which fits left and right alike";
  const char* turn = kind == Motion::Kind::kRight ? "clockwise" : "anticlockwise";
  return fmt::format(" to the {}", name_of(kind)) +
         (is_ring ? fmt::format(", {} from above", turn) : "");
}

std::string describe_motion(const Motion& motion, const RecordingInfo& info) {
  constexpr double kSteadySpreadPx = 0.25;
  if (motion.kind == Motion::Kind::kStill) return "still";
  std::string text = "the picture changes, but does not move sideways";
  if (motion.has_speed()) {
    text = fmt::format("{} px{} a frame{}", rounded_for_report(motion.px_per_frame),
                       degrees_in_brackets(motion.px_per_frame, info),
                       describe_direction(motion.kind, info.circle_px > 0));
    if (motion.longest_step_px - motion.shortest_step_px > kSteadySpreadPx) {
      text += fmt::format("; steps of {} to {} px", rounded_for_report(motion.shortest_step_px),
                          rounded_for_report(motion.longest_step_px));
    }
    if (motion.irregular_step_count > 0) {
      text += "; " + count_of(motion.irregular_step_count, "irregular step");
    }
  }
  if (motion.measured_step_count < info.frame_count - 1) {
    text += fmt::format(" (from {} of {} steps)", motion.measured_step_count, info.frame_count - 1);
  }
  return text;
}

std::string describe_loop(const Measurement& measured) {
  if (measured.loop == Loop::kCloses) return "closes";
  if (measured.loop == Loop::kStalls) return "stalls: the last frame repeats the first";
  const Step& wrap = measured.motion.wrap;
  if (wrap.kind != Step::Kind::kShift) return "jumps from the last frame to the first";
  return fmt::format("jumps {} px to the {} from the last frame to the first",
                     rounded_for_report(std::abs(wrap.shift_px)),
                     wrap.shift_px > 0 ? "right" : "left");
}

std::string report_line(std::string_view label, const std::string& value) {
  return fmt::format("{:13}{}\n", label, printable(value));
}

std::string describe_header(const Recording& recording) {
  const RecordingInfo& info = recording.info();
  std::string text = report_line("format", info.format);
  text += report_line(
      "revision",
      info.revision + (info.is_current_revision ? "" : "; controllers reject it, so convert it"));
  text += report_line("size", size_in_words(recording.bytes().size()));
  text += report_line("frames", describe_shape(info));
  if (info.circle_px > 0) {
    text += report_line(
        "arena", fmt::format("{} (id {}), {}x{} panels stored, {}° wide, {}° a pixel",
                             info.arena_name.empty() ? "unnamed" : info.arena_name, info.arena_id,
                             info.panel_rows, info.panel_cols,
                             to_degrees(info.width_px, info).value_or(0), 360.0F / info.circle_px));
  }
  if (const auto* file = dynamic_cast<const g6::PatternFile*>(&recording)) {
    text +=
        report_line("header", fmt::format("observer {}, panel mask 0x{:X}",
                                          file->header().observer_id, file->header().panel_mask));
  }
  if (info.rate_hz) text += report_line("rate", fmt::format("{:g} Hz", *info.rate_hz));
  return text;
}

std::string describe_measurement(const Measurement& measured, const RecordingInfo& info) {
  std::string text;
  if (measured.brightness) text += report_line("brightness", describe_extent(*measured.brightness));
  text += report_line("level", fmt::format("{}, mean {}", describe_extent(measured.level),
                                           rounded_for_report(measured.mean_level)));
  text +=
      report_line("contrast", fmt::format("Michelson {:.2f}, RMS {:.2f}",
                                          measured.michelson_contrast(), measured.rms_contrast()));
  text += report_line("repeats", describe_repeats(measured, info.frame_count));
  text += report_line("motion", describe_motion(measured.motion, info));
  text += report_line("loop", describe_loop(measured));
  return text + report_line("fingerprint", measured.fingerprint);
}

}  // namespace

Inspection inspect(const SharedBytes& bytes) {
  FaultList faults;
  Inspection result{bytes->size(), try_open_recording(bytes, faults)};
  if (result.recording) result.recording->check_frames(faults);
  if (faults.empty()) result.measurement = measure(*result.recording);
  for (const Fault& fault : faults.kept()) result.faults.push_back(fault.describe());
  return result;
}

Inspection inspect(const Card& card, const Card::Pattern& pattern) {
  try {
    return inspect(card.open(pattern));
  } catch (const DataError& failure) {
    return {.size_bytes = pattern.size, .faults = {failure.what()}};
  }
}

Json header_fields(const Recording& recording) {
  const RecordingInfo& info = recording.info();
  Json fields = {{"format", info.format},
                 {"revision", info.revision},
                 {"frames", info.frame_count},
                 {"rows", info.panel_rows},
                 {"cols", info.panel_cols},
                 {"levels", info.level_count},
                 {"arena_id", info.arena_id},
                 {"arena", info.arena_name.empty() ? Json() : Json(info.arena_name)},
                 {"width", info.width_px},
                 {"height", info.height_px},
                 {"channels", info.channel_count},
                 {"rate", value_or_null(info.rate_hz)}};
  if (const auto* file = dynamic_cast<const g6::PatternFile*>(&recording)) {
    fields["observer_id"] = file->header().observer_id;
    fields["panel_mask"] = file->header().panel_mask;
  }
  return fields;
}

Json to_json(const Inspection& inspection) {
  Json json = inspection.recording ? header_fields(*inspection.recording) : Json::object();
  json["size"] = inspection.size_bytes;
  if (inspection.measurement) {
    json.update(measured_fields(*inspection.measurement, inspection.recording->info()));
    if (const auto peak_a = inspection.recording->peak_current_a()) json["peak_current"] = *peak_a;
  }
  json["faults"] = inspection.faults;
  return json;
}

std::string describe(const Inspection& inspection) {
  std::string text = inspection.recording ? describe_header(*inspection.recording) : "";
  if (inspection.measurement) {
    text += describe_measurement(*inspection.measurement, inspection.recording->info());
    if (const auto peak_a = inspection.recording->peak_current_a()) {
      text += report_line("current", fmt::format("up to about {:.2f} A", *peak_a));
    }
  }
  for (const std::string& fault : inspection.faults) text += report_line("damaged", fault);
  return text;
}

}  // namespace patc
