#include "compiler/inspect/phrases.h"

#include <fmt/core.h>

#include <cmath>

#include "compiler/text/wording.h"

namespace patc {

double rounded_for_report(double value) { return std::round(value * 100) / 100 + 0.0; }

std::optional<double> to_degrees(double length_px, const RecordingInfo& info) {
  if (info.circle_px == 0) return std::nullopt;
  return rounded_for_report(length_px * 360 / info.circle_px);
}

std::string degrees_in_brackets(double length_px, const RecordingInfo& info) {
  const std::optional<double> degrees = to_degrees(length_px, info);
  return degrees ? fmt::format(" ({}°)", *degrees) : "";
}

std::string describe_extent(Extent extent) {
  return extent.min == extent.max ? std::to_string(extent.min)
                                  : fmt::format("{} to {}", extent.min, extent.max);
}

std::string describe_shape(const RecordingInfo& info) {
  const char* colour = info.channel_count == 1 ? "" : info.channel_count == 3 ? " RGB" : " RGBW";
  return fmt::format("{} of {}x{}{} pixels, {} levels", count_of(info.frame_count, "frame"),
                     info.width_px, info.height_px, colour, info.level_count);
}

const char* name_of(Motion::Kind kind) {
  constexpr const char* kNames[] = {"still", "none", "right", "left", "both", "ambiguous"};
  return kNames[static_cast<int>(kind)];
}

const char* name_of(Loop loop) {
  constexpr const char* kNames[] = {"closes", "stalls", "jumps"};
  return kNames[static_cast<int>(loop)];
}

std::string describe_motion_briefly(const Motion& motion, const RecordingInfo& info) {
  if (!motion.has_speed()) return motion.kind == Motion::Kind::kStill ? "still" : "not sideways";
  return fmt::format(
      "{} {} px{}", motion.kind == Motion::Kind::kBackAndForth ? "both ways" : name_of(motion.kind),
      rounded_for_report(motion.px_per_frame), degrees_in_brackets(motion.px_per_frame, info));
}

}  // namespace patc
