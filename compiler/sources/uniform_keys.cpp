#include <algorithm>
#include <cmath>

#include "compiler/keys/types.h"
#include "compiler/sources/source_kind.h"
#include "generators/sources/uniform.h"

namespace patc {
namespace {

MadeSource make_solid_source(Fields& fields, const SourceContext& /*context*/) {
  return {make_solid(fields.get<Colour>("level"), fields.find<int>("frames").value_or(1))};
}

MadeSource make_ramp_source(Fields& fields, const SourceContext& context) {
  const auto& from = fields.get<Colour>("from");
  const auto& to = fields.get<Colour>("to");
  const int channel_count = context.display().channel_count;
  double change = 0;
  for (int channel = 0; channel < channel_count; ++channel) {
    change = std::max(change, std::abs(to.channel(channel, channel_count) -
                                       from.channel(channel, channel_count)));
  }
  const auto levels_passed =
      static_cast<int>(std::lround(change * (context.reading.level_count - 1)));
  const int frame_count =
      fields.find<int>("frames").value_or(context.frame_count.value_or(levels_passed + 1));
  fields.resolved()["frames"] = frame_count;
  return {make_ramp(from, to, frame_count)};
}

}  // namespace

SourceKind solid_kind() {
  return {{"solid",
           {{"level", type::level(), "top", "The level of every pixel."},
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
