#include "compiler/sources/flow_keys.h"

#include <fmt/core.h>

#include "compiler/keys/curve_types.h"
#include "compiler/keys/wave_keys.h"
#include "generators/sources/grating.h"

namespace patc {
namespace {

const KeyTable& local_motion_keys() {
  static const KeyTable table{
      "local",
      {{"at", type::direction(), "[0, 0]", "The spot at which the motion is given."},
       {"angle", type::angle(), "0", "There it heads right, turned clockwise by this."}}};
  return table;
}

Drift read_stated_drift(const Fields& fields, double cycle_rad) {
  require_at_most_one(fields, {"step", "speed", "frequency"});
  const auto stated = [&](std::string_view key, double factor) {
    const double step_rad = factor * fields.get<double>(key);
    return Drift{step_rad, step_rad, {}, fields.location(key)};
  };
  if (fields.is_stated("speed")) return stated("speed", 1);
  if (fields.is_stated("frequency")) return stated("frequency", cycle_rad);
  return stated("step",
                fields.is_stated("step") || fields.get<Curve>("phase").is_constant() ? 1 : 0);
}

}  // namespace

std::vector<Key> flow_keys() {
  return {{"flow", type::choice({"rotation", "translation", "expansion"}), "rotation",
           "How it moves with respect to its axis."},
          {"pole", type::direction(), kNoDefault,
           "The flow's axis: [0, -90] for a rotation, else [0, 0]."},
          {"local", type::map(local_motion_keys()), kNoDefault,
           "In place of `pole`: the motion at one spot."}};
}

FlowAxis read_flow_axis(Fields& fields) {
  const auto flow = fields.choice<Flow>("flow");
  require_at_most_one(fields, {"local", "pole"});
  if (const auto local = fields.find<Fields>("local")) {
    const auto spot = local->get<Direction>("at");
    const double angle_rad = local->get<double>("angle");
    return {flow, turn_for_local_motion(flow, spot, angle_rad), spot, angle_rad};
  }
  if (const auto pole = fields.find<Direction>("pole")) return {flow, turn_for_pole(*pole)};
  const double elevation_deg = flow == Flow::kRotation ? -90 : 0;
  fields.resolved()["pole"] = {0.0, elevation_deg};
  return {flow, turn_for_pole({0, to_rad(elevation_deg)})};
}

std::vector<Key> drift_keys() {
  return {{"step", type::angle(), "1 px",
           "Movement a frame; negative reverses it, and 0 gives a still. Without `frames` it is "
           "adjusted so that a whole number of steps closes the loop."},
          {"speed", type::per_second(type::angle()), kNoDefault,
           "In place of `step`. Without `frames` the loop closes after as many cycles as keep it "
           "within 0.1%."},
          frames_key("How many frames to draw, keeping the speed as given."),
          {"phase", type::varying_angle(), "0",
           "Added to every pixel's coordinate. With a curve here, `step` is 0 unless stated."}};
}

Drift read_drift(Fields& fields, double cycle_rad, bool is_sweep, const ReadContext& context) {
  Drift drift = read_stated_drift(fields, cycle_rad);
  if (const std::optional<int> frame_count = known_frame_count(fields, context)) {
    if (drift.step_rad != 0) drift.timing = Timing::once(*frame_count);
    fields.resolved()["frames"] = *frame_count;
  } else if (drift.step_rad != 0) {
    const double steps = steps_per_period(cycle_rad, drift.step_rad);
    if (steps + (is_sweep ? 1 : 0) > kMaxFrameCount) {
      throw InputError(drift.location,
                       fmt::format("this step needs {:.6g} frames for one period, and the limit is "
                                   "{}; take a larger step or state 'frames'",
                                   steps + (is_sweep ? 1 : 0), kMaxFrameCount));
    }
    const bool keeps_speed =
        !is_sweep && (fields.is_stated("speed") || fields.is_stated("frequency"));
    const ClosedLoop loop = close_loop(keeps_speed ? cycle_rad / std::abs(drift.step_rad) : steps);
    drift.step_rad = std::copysign(cycle_rad * loop.cycle_count / loop.frame_count, drift.step_rad);
    drift.timing = is_sweep ? Timing::once(loop.frame_count + 1) : Timing::loop(loop.frame_count);
    fields.resolved()["frames"] = drift.timing.frame_count;
  }
  fields.resolved()["step"] = rounded_for_manifest(to_deg(drift.step_rad));
  return drift;
}

}  // namespace patc
