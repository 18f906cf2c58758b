#include "compiler/keys/curve_types.h"
#include "compiler/sources/source_kind.h"
#include "generators/sources/uniform.h"

namespace patc {
namespace {

MadeSource make_solid_source(Fields& fields, const SourceContext& /*context*/) {
  return {with_own_frames(fields, make_solid(fields.get<ColourCurve>("level")))};
}

MadeSource make_ramp_source(Fields& fields, const SourceContext& context) {
  const auto& from = fields.get<Colour>("from");
  const auto& to = fields.get<Colour>("to");
  const int frame_count =
      known_frame_count(fields, context.reading).value_or(levels_apart(from, to, context) + 1);
  fields.resolved()["frames"] = frame_count;
  return {make_ramp(from, to, frame_count)};
}

}  // namespace

SourceKind solid_kind() {
  return {{"solid",
           {{"level", type::varying_level(), "top", "The level of every pixel."},
            frames_key("How many frames; one by default.")},
           "level"},
          "One level everywhere.",
          make_solid_source};
}

SourceKind ramp_kind() {
  return {{"ramp",
           {{"from", type::level(), "0", "The level of the first frame."},
            {"to", type::level(), "top", "The level of the last."},
            frames_key("How many frames; by default one for each level.")}},
          "Uniform frames that pass from one level to another.",
          make_ramp_source};
}

}  // namespace patc
