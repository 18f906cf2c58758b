#include <fmt/core.h>

#include "compiler/keys/curve_types.h"
#include "compiler/sources/flow_keys.h"
#include "compiler/sources/source_kind.h"
#include "generators/sources/grating.h"

namespace patc {
namespace {

/// Angles that differ by less than this share are meant to be equal.
constexpr double kAngleTolerance = 1e-6;

KeyTable stripe_keys(std::string_view name, StripeMotion motion) {
  const bool is_edge = motion == StripeMotion::kEdge;
  KeyTable table{name,
                 {{"period", type::angle({0.01, 3600}), is_edge ? "360" : kRequired,
                   "The angle after which the picture repeats."}}};
  if (!is_edge) {
    table.add({{"wave", type::choice({"square", "sine"}), "square", "The profile of the stripes."},
               {"duty", type::varying_number({0, 100}, "%"), "50",
                "The bright share of a square wave."}});
  }
  table.add(drift_keys());
  table.add(
      {{"frequency", type::frequency(), kNoDefault, "In place of `step`: periods a second."}});
  table.add(shade_keys());
  table.add(flow_keys());
  table.add({{"samples", type::integer({1, 1000}), "15",
              "Samples across a pixel; 1 turns anti-aliasing off, as `crisp` does."},
             {"blur_poles", type::boolean(), "true",
              "Fade to the mean where stripes get finer than pixels."}});
  return table;
}

/// What the still ones among the masks let through.
Canvas seen_through_masks(const SourceContext& context) {
  Canvas shown(context.display().width_px, context.display().height_px, 1);
  Canvas weights = shown;
  shown.fill(kFullOn);
  for (const SharedLayer& mask : context.masks) {
    if (!mask->timing().is_still()) continue;
    mask->draw(0, weights);
    combine_planes(shown.plane(0), weights.plane(0), std::multiplies());
  }
  return shown;
}

/// Whether two neighbouring pixels that the mask leaves lie on either side of the half turn at
/// which a rotation's coordinate jumps.
bool shows_seam(const Grating& grating, const SourceContext& context) {
  const Display& display = context.display();
  const Turn turn =
      grating.flat ? Turn(-grating.flat->origin.azimuth_rad, 0, 0) : grating.shape.turn;
  const auto azimuths = per_pixel(display, [&](Vec3 v) { return azimuth_rad(turn(v)); });
  const Plane<float> shown = seen_through_masks(context).plane(0);
  const auto jumps = [&](size_t a, size_t b) {
    return std::abs(azimuths[a] - azimuths[b]) > kPi && shown[a] > 0.01F && shown[b] > 0.01F;
  };
  const size_t width = display.width_px;
  for (size_t i = 0; i < azimuths.size(); ++i) {
    const bool is_last_col = (i + 1) % width == 0;
    if (is_last_col ? display.is_full_ring && jumps(i, i + 1 - width) : jumps(i, i + 1)) {
      return true;
    }
    if (i + width < azimuths.size() && jumps(i, i + width)) return true;
  }
  return false;
}

void warn_about_stripes(const Grating& grating, const Drift& drift, const Fields& fields,
                        const SourceContext& context) {
  const double period_deg = to_deg(grating.shape.period_rad);
  const double pitch_deg = to_deg(context.display().pitch_rad);
  const double step_deg =
      to_deg(std::max(std::abs(grating.step_rad), std::abs(drift.stated_step_rad)));

  if (period_deg < 2 * pitch_deg * (1 - kAngleTolerance)) {
    context.warn(Concern::kPeriod, fields.location("period"),
                 fmt::format("a period of {:.4g}° is under two pixels ({:.4g}°), so it will alias; "
                             "take a longer one",
                             period_deg, 2 * pitch_deg));
  }
  if (grating.motion != StripeMotion::kEdge && step_deg >= period_deg / 2 * (1 - kAngleTolerance)) {
    const bool is_adjusted =
        to_deg(std::abs(drift.stated_step_rad)) < step_deg * (1 - kAngleTolerance);
    context.warn(
        Concern::kStep, drift.location,
        fmt::format("a step of {:.4g}°{} is half the period ({:.4g}°) or more, so the "
                    "motion will look still or reversed; take a smaller one",
                    step_deg, is_adjusted ? ", as adjusted to close the loop," : "", period_deg));
  }
  // Tilted flat stripes repeat at a longer distance around the ring.
  const double slant = grating.flat ? std::abs(std::cos(grating.flat->angle_rad)) : 1;
  const double periods = 360 * slant / period_deg;
  if (grating.shape.flow == Flow::kRotation && std::abs(periods - std::round(periods)) > 1e-3 &&
      shows_seam(grating, context)) {
    context.warn(Concern::kSeam, fields.location("period"),
                 fmt::format("a period of {:.6g}° does not divide 360° and leaves a seam; {:.6g}° "
                             "would not",
                             period_deg, 360 * slant / std::max(1.0, std::round(periods))));
  }
}

template <StripeMotion kMotion>
MadeSource make_stripe_source(Fields& fields, const SourceContext& context) {
  const FlowAxis axis = read_flow_axis(fields);
  const double period_rad = fields.get<double>("period");
  const Drift drift =
      read_drift(fields, period_rad, kMotion == StripeMotion::kEdge, context.reading);
  Grating grating{.motion = kMotion,
                  .shape = {.wave = static_cast<Wave>(fields.find<int>("wave").value_or(0)),
                            .flow = axis.flow,
                            .turn = axis.turn,
                            .period_rad = period_rad,
                            .sample_count = sample_count_of(fields, context),
                            .blurs_poles = fields.get<bool>("blur_poles")},
                  .phase_rad = fields.get<Curve>("phase"),
                  .bright_share = fields.find<Curve>("duty").value_or(0).scaled(0.01),
                  .shades = read_shades(fields),
                  .step_rad = drift.step_rad,
                  .step_timing = drift.timing};
  if (context.reading.is_flat && axis.flow == Flow::kRotation && !fields.is_stated("pole")) {
    grating.flat = {axis.spot, axis.angle_rad};
  }
  fields.resolved()["samples"] = grating.shape.sample_count;
  warn_about_stripes(grating, drift, fields, context);
  return {.source = with_own_frames(fields, make_grating(context.display(), grating)),
          .centre = {axis.spot.azimuth_rad, axis.spot.elevation_rad}};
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
