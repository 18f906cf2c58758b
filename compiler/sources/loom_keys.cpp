#include <fmt/core.h>

#include "compiler/keys/curve_types.h"
#include "compiler/sources/layer_reader.h"
#include "compiler/text/number.h"
#include "generators/effects/movement.h"
#include "generators/effects/retiming.h"
#include "generators/shapes/shapes.h"

namespace patc {
namespace {

struct Approach {
  double from_rad;
  double to_rad;
  int frame_count;
};

/// The distance of something seen at a full angle, in units of its half size.
double distance_at(double angle_rad) { return 1 / std::tan(angle_rad / 2); }

/// A bare number would be frames, where most papers mean milliseconds.
ValueType time_with_unit() {
  ValueType time = type::time({0.001, kMaxFrameCount});
  time.read = [read_time = time.read](const NodePtr& node, std::string_view key,
                                      const ReadContext& context) {
    if (const auto quantity = parse_quantity(node->text); quantity && quantity->unit.empty()) {
      throw InputError(node->location, fmt::format("give '{}' a unit: ms, s or frames", key));
    }
    return read_time(node, key, context);
  };
  return time;
}

/// The frames of a layer around the loom include its hold.
std::optional<int> approach_frame_count(const Fields& fields, const ReadContext& context) {
  if (fields.is_stated("frames") || !context.frame_count) return fields.find<int>("frames");
  return *context.frame_count - fields.get<int>("hold");
}

/// Keeps l/v and the larger angle exact, and moves the smaller one onto a whole frame.
Approach approach_at_speed(const Fields& fields, std::optional<int> frame_count) {
  const double frames_per_unit = fields.get<double>("l_over_v");
  const double to_rad = fields.get<double>("to");
  const double from_rad = fields.find<double>("from").value_or(0);
  if (fields.is_stated("from")) {
    require_at_most_one(fields, {"l_over_v", "frames"});
    const double steps = std::abs(distance_at(from_rad) - distance_at(to_rad)) * frames_per_unit;
    frame_count = static_cast<int>(std::min<double>(std::round(steps), kMaxFrameCount)) + 1;
  }
  if (!frame_count) throw InputError(fields.location(), "with 'l_over_v', give 'from' or 'frames'");
  const double near_rad = std::max(from_rad, to_rad);
  const double far_rad =
      2 * std::atan2(1, distance_at(near_rad) + (*frame_count - 1) / frames_per_unit);
  return from_rad < to_rad ? Approach{far_rad, near_rad, *frame_count}
                           : Approach{near_rad, far_rad, *frame_count};
}

Approach read_approach(Fields& fields, const ReadContext& context) {
  const std::optional<int> frame_count = approach_frame_count(fields, context);
  if (!fields.is_stated("l_over_v") && !(fields.is_stated("from") && frame_count)) {
    throw InputError(fields.location(), "a loom needs two of 'from', 'frames' and 'l_over_v'");
  }
  const Approach approach =
      fields.is_stated("l_over_v")
          ? approach_at_speed(fields, frame_count)
          : Approach{fields.get<double>("from"), fields.get<double>("to"), *frame_count};
  if (approach.frame_count < 2) {
    throw InputError(fields.location("frames"), "a loom needs at least 2 frames before its hold");
  }
  fields.resolved()["from"] = rounded_for_manifest(to_deg(approach.from_rad));
  fields.resolved()["to"] = rounded_for_manifest(to_deg(approach.to_rad));
  fields.resolved()["frames"] = approach.frame_count;
  return approach;
}

MadeSource make_loom_source(Fields& fields, const SourceContext& context) {
  const Approach approach = read_approach(fields, context.reading);
  const Curve angle = keyframe_curve(
      {{0, approach.from_rad}, {approach.frame_count - 1.0, approach.to_rad, Ease::kLoom}});
  const auto& centre = fields.get<CurvePair>("at");
  const auto& colour = fields.get<ColourCurve>("level");
  SharedLayer loom;
  if (fields.is_stated("shape")) {
    SourceContext inside = context;
    inside.reading.frame_count = approach.frame_count;
    inside.shape_colour = colour;
    const ReadLayer shape = read_layer(fields.get<NodePtr>("shape"), layer_keys(), inside);
    fields.resolved()["shape"] = shape.fields.resolved();
    const double extent_rad = shape.made.extent_rad > 0
                                  ? shape.made.extent_rad
                                  : std::max(approach.from_rad, approach.to_rad);
    loom = moved(context.display(), shape.layer,
                 {.offset = centre, .scale = angle.scaled(1 / extent_rad)});
  } else {
    loom = make_disc({context.display(), context.style(), centre, colour}, angle.scaled(0.5));
  }
  return {.source = held(with_length(loom, approach.frame_count), fields.get<int>("hold")),
          .centre = centre};
}

}  // namespace

SourceKind loom_kind() {
  return {
      .keys =
          {"loom",
           {{"from", type::angle({0.01, 180}), kNoDefault, "The full angle on the first frame."},
            {"to", type::angle({0.01, 180}), kRequired,
             "The full angle on the last. If it is the smaller, the shape recedes."},
            frames_key("How long the approach lasts."),
            {"l_over_v", time_with_unit(), kNoDefault,
             "Half size over speed, in place of `frames` or `from`. The smaller angle is "
             "adjusted to fall on a frame."},
            {"hold", type::whole_frames({0, kMaxFrameCount}), "0",
             "How much longer the last frame stays."},
            {"at", type::varying_direction(), "[0, 0]", "Where it comes from."},
            {"level", type::varying_level(), "top", "Of the disc, or of shapes that state none."},
            {"shape", layer_type(), kNoDefault,
             "In place of a disc, centred on [0, 0]. One shape is scaled so that its longer "
             "side has the loom's angle; anything else is given as at the larger angle."}}},
      .help = "Something that approaches at constant speed.",
      .make = make_loom_source};
}

}  // namespace patc
