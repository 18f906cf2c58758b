#include <fmt/core.h>

#include "compiler/keys/types.h"
#include "compiler/sources/source_kind.h"
#include "generators/sources/grating.h"

namespace patc {
namespace {

/// Angles that differ by less than this share are meant to be equal.
constexpr double kAngleTolerance = 1e-6;

const KeyTable& local_motion_keys() {
  static const KeyTable table{
      "local",
      {{"at", type::direction(), kRequired, "The spot at which the motion is given."},
       {"angle", type::angle(), "0", "There it heads right, turned clockwise by this."}}};
  return table;
}

KeyTable stripe_keys(std::string_view name, StripeMotion motion) {
  const bool is_edge = motion == StripeMotion::kEdge;
  KeyTable table{
      name,
      {{"period", type::angle({0.01, 3600}), is_edge ? "360" : kRequired,
        "The angle after which the picture repeats."},
       {"step", type::angle(), "1 px",
        "Movement a frame; negative reverses it, and 0 gives a still. Without `frames` it is "
        "adjusted so that a whole number of steps makes one period."},
       frames_key("How many frames to draw, keeping `step` as given."),
       {"phase", type::angle(), "0", "Added to every pixel's coordinate."},
       {"high", type::level(), "top", "The level of the bright part."},
       {"low", type::level(), "0", "The level of the dark part."},
       {"flow", type::choice({"rotation", "translation", "expansion"}), "rotation",
        "How the stripes lie around the axis."},
       {"pole", type::direction(), kNoDefault,
        "The flow's axis: [0, -90] for a rotation, else [0, 0]."},
       {"local", type::map(local_motion_keys()), kNoDefault,
        "In place of `pole`: the motion at one spot."},
       {"samples", type::integer({1, 1000}), "15",
        "Samples across a pixel; 1 turns anti-aliasing off."},
       {"blur_poles", type::boolean(), "true",
        "Fade to the mean where stripes get finer than pixels."}}};
  if (!is_edge) {
    table.keys.insert(
        table.keys.begin() + 1,
        {{"wave", type::choice({"square", "sine"}), "square", "The profile of the stripes."},
         {"duty", type::number({0, 100}, "%"), "50", "The bright share of a square wave."}});
  }
  return table;
}

Turn read_flow_axis(Fields& fields, Flow flow) {
  if (const auto local = fields.find<Fields>("local")) {
    if (fields.is_stated("pole")) {
      throw InputError(fields.location("pole"), "give 'pole' or 'local', not both");
    }
    return turn_for_local_motion(flow, local->get<Direction>("at"), local->get<double>("angle"));
  }
  if (const auto pole = fields.find<Direction>("pole")) return turn_for_pole(*pole);
  const double elevation_deg = flow == Flow::kRotation ? -90 : 0;
  fields.resolved()["pole"] = {0.0, elevation_deg};
  return turn_for_pole({0, to_rad(elevation_deg)});
}

void set_step_and_frames(Fields& fields, const SourceContext& context, Grating& grating) {
  grating.step_rad = fields.get<double>("step");
  if (const auto stated =
          fields.is_stated("frames") ? fields.find<int>("frames") : context.frame_count) {
    grating.frame_count = *stated;
  } else if (grating.step_rad != 0) {
    const double steps = steps_per_period(grating.shape.period_rad, grating.step_rad);
    const double frames = steps + (grating.motion == StripeMotion::kEdge ? 1 : 0);
    if (frames > kMaxFrameCount) {
      throw InputError(fields.location("step"),
                       fmt::format("this step needs {:.6g} frames for one period, and the limit is "
                                   "{}; take a larger step or state 'frames'",
                                   frames, kMaxFrameCount));
    }
    grating.frame_count = static_cast<int>(frames);
    grating.step_rad = std::copysign(grating.shape.period_rad / steps, grating.step_rad);
  }
  fields.resolved()["step"] = rounded_for_manifest(to_deg(grating.step_rad));
  fields.resolved()["frames"] = grating.frame_count;
}

/// Whether two neighbouring pixels that the mask leaves lie on either side of the half turn at
/// which a rotation's coordinate jumps.
bool shows_seam(const StripeShape& shape, const SourceContext& context) {
  const Display& display = context.display();
  const auto azimuths = per_pixel(display, [&](Vec3 v) { return azimuth_rad(shape.turn(v)); });
  const MaskWeights shown = context.mask.weights(display, 1);
  const auto jumps = [&](size_t a, size_t b) {
    return std::abs(azimuths[a] - azimuths[b]) > kPi && shown[a] > 0 && shown[b] > 0;
  };
  const size_t width = display.width_px;
  for (size_t i = 0; i < azimuths.size(); ++i) {
    const bool is_last_col = (i + 1) % width == 0;
    if (is_last_col ? display.is_full_ring && jumps(i, i + 1 - width) : jumps(i, i + 1))
      return true;
    if (i + width < azimuths.size() && jumps(i, i + width)) return true;
  }
  return false;
}

void warn_about_stripes(const Grating& grating, const Fields& fields,
                        const SourceContext& context) {
  const double period_deg = to_deg(grating.shape.period_rad);
  const double pitch_deg = to_deg(context.display().pitch_rad);
  const double step_deg =
      to_deg(std::max(std::abs(grating.step_rad), std::abs(fields.get<double>("step"))));

  if (period_deg < 2 * pitch_deg * (1 - kAngleTolerance)) {
    context.warn(Concern::kPeriod, fields.location("period"),
                 fmt::format("a period of {:.4g}° is under two pixels ({:.4g}°), so it will alias; "
                             "take a longer one",
                             period_deg, 2 * pitch_deg));
  }
  if (grating.motion != StripeMotion::kEdge && step_deg >= period_deg / 2 * (1 - kAngleTolerance)) {
    context.warn(Concern::kStep, fields.location("step"),
                 fmt::format("a step of {:.4g}° is half the period ({:.4g}°) or more, so the "
                             "motion will look still or reversed; take a smaller one",
                             step_deg, period_deg));
  }
  const double periods = 360 / period_deg;
  if (grating.shape.flow == Flow::kRotation && std::abs(periods - std::round(periods)) > 1e-3 &&
      shows_seam(grating.shape, context)) {
    context.warn(Concern::kSeam, fields.location("period"),
                 fmt::format("a period of {:.6g}° does not divide 360° and leaves a seam; {:.6g}° "
                             "would not",
                             period_deg, 360 / std::max(1.0, std::round(periods))));
  }
}

template <StripeMotion kMotion>
MadeSource make_stripe_source(Fields& fields, const SourceContext& context) {
  const auto flow = fields.choice<Flow>("flow");
  Grating grating{.motion = kMotion,
                  .shape = {.wave = static_cast<Wave>(fields.find<int>("wave").value_or(0)),
                            .flow = flow,
                            .turn = read_flow_axis(fields, flow),
                            .period_rad = fields.get<double>("period"),
                            .sample_count = fields.get<int>("samples"),
                            .blurs_poles = fields.get<bool>("blur_poles")},
                  .phase_rad = fields.get<double>("phase"),
                  .bright_share = fields.find<double>("duty").value_or(0) / 100,
                  .high = fields.get<Colour>("high"),
                  .low = fields.get<Colour>("low")};
  set_step_and_frames(fields, context, grating);
  warn_about_stripes(grating, fields, context);
  return {make_grating(context.display(), grating), grating.shape.sample_count};
}

}  // namespace

SourceKind grating_kind() {
  return {stripe_keys("grating", StripeMotion::kDrift), "Drifting stripes.",
          make_stripe_source<StripeMotion::kDrift>};
}

SourceKind edge_kind() {
  return {stripe_keys("edge", StripeMotion::kEdge),
          "An edge that sweeps across each period, turning `low` into `high`.",
          make_stripe_source<StripeMotion::kEdge>};
}

SourceKind reverse_phi_kind() {
  return {stripe_keys("reverse_phi", StripeMotion::kReversePhi),
          "A grating whose contrast inverts on every other frame.",
          make_stripe_source<StripeMotion::kReversePhi>};
}

}  // namespace patc
