#include "compiler/keys/curve_types.h"
#include "compiler/sources/flow_keys.h"
#include "compiler/sources/source_kind.h"
#include "generators/procedural/random_dots.h"
#include "generators/procedural/starfield.h"

namespace patc {
namespace {

constexpr type::Range kDotCountRange = {1, kMaxDotCount};

MadeSource make_starfield_source(Fields& fields, const SourceContext& context) {
  const FlowAxis axis = read_flow_axis(fields);
  const Drift drift = read_drift(fields, starfield_cycle(axis.flow), false, context.reading);
  const auto& phase = fields.get<Curve>("phase");
  const Starfield field{
      .dot_count = fields.get<int>("count"),
      .flow = axis.flow,
      .turn = axis.turn,
      .travel = {[phase, step = drift.step_rad](int frame) { return step * frame - phase(frame); },
                 drift.timing | phase.timing()},
      .radius_rad = fields.get<Curve>("radius"),
      .grows_when_near = fields.get<bool>("perspective"),
      .shading = fields.choice<DotShading>("shading"),
      .overlap = fields.choice<Overlap>("overlap"),
      .shades = read_shades(fields),
      .is_crisp = context.is_crisp,
      .seed = static_cast<uint64_t>(fields.get<int>("seed"))};
  return {.source = with_own_frames(fields, make_starfield(context.display(), field)),
          .centre = {axis.spot.azimuth_rad, axis.spot.elevation_rad}};
}

KeyTable starfield_keys() {
  KeyTable table{"starfield",
                 {{"count", type::integer(kDotCountRange), "500",
                   "Dots in the cube around the animal. The 52% within distance 1 are seen."},
                  {"radius", type::varying_radius(), "1 px", "Of a dot."},
                  {"perspective", type::boolean(), "false",
                   "Dots grow as they near, from `radius` at distance 1."},
                  {"shading", type::choice({"fixed", "uniform", "binary"}), "fixed",
                   "Each dot is `high`, anything from `low` to `high`, or one of the two."},
                  {"overlap", type::choice({"nearest", "sum", "mean"}), "nearest",
                   "What shows where dots meet."}},
                 "count"};
  table.add(flow_keys());
  table.add(drift_keys());
  table.add(shade_keys());
  table.add({seed_key()});
  return table;
}

MadeSource make_dots_source(Fields& fields, const SourceContext& context) {
  require_at_most_one(fields, {"step", "speed"});
  const RandomDots dots{
      .dot_count = fields.get<int>("count"),
      .radius_rad = fields.get<Curve>("radius"),
      .step_rad = fields.get<double>(fields.is_stated("speed") ? "speed" : "step"),
      .heading_rad = fields.get<Curve>("angle"),
      .coherence = fields.get<Curve>("coherence"),
      .lifetime_frames = fields.get<int>("lifetime"),
      .frame_count = known_frame_count(fields, context.reading).value_or(0),
      .colour = fields.get<ColourCurve>("level"),
      .is_crisp = context.is_crisp,
      .seed = static_cast<uint64_t>(fields.get<int>("seed"))};
  if (dots.lifetime_frames == 0 &&
      !(dots.heading_rad.is_constant() && dots.coherence.is_constant())) {
    throw InputError(fields.location(),
                     "a dot keeps its heading for life, so a curve for 'angle' or 'coherence' "
                     "needs a 'lifetime'");
  }
  fields.resolved()["step"] = rounded_for_manifest(to_deg(dots.step_rad));
  return {with_own_frames(fields, make_random_dots(context.display(), dots))};
}

KeyTable dots_keys() {
  return {
      "dots",
      {{"count", type::integer(kDotCountRange), "100", "Dots on the display and its margin."},
       {"radius", type::varying_radius(), "1 px", "Of a dot."},
       {"step", type::angle(), "1 px", "Every dot's movement a frame."},
       {"speed", type::per_second(type::angle()), kNoDefault, "In place of `step`."},
       {"angle", type::varying_turn(), "0", "Coherent dots head right, turned clockwise by this."},
       {"coherence", type::varying_share(), "1",
        "The dots that do; each of the others keeps a random heading."},
       {"lifetime", type::whole_frames({0, kMaxFrameCount}), "0",
        "After this long a dot starts again elsewhere; 0 for never. The pattern loops if "
        "`frames` is a multiple of it."},
       {"level", type::varying_level(), "top", "Of the dots."},
       frames_key("How many frames."),
       seed_key()},
      "count"};
}

}  // namespace

std::vector<SourceKind> dot_kinds() {
  return {{starfield_keys(), "Dots in space, carried by a flow.", make_starfield_source},
          {dots_keys(), "Random dots on the pixel grid, some of which move together.",
           make_dots_source}};
}

}  // namespace patc
