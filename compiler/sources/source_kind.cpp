#include "compiler/sources/source_kind.h"

#include "compiler/keys/curve_types.h"
#include "generators/effects/retiming.h"
#include "generators/geometry/cover.h"

namespace patc {

const std::vector<SourceKind>& source_kinds() {
  static const std::vector<SourceKind> kinds = [] {
    std::vector<SourceKind> all = {
        grating_kind(), edge_kind(), reverse_phi_kind(), solid_kind(), ramp_kind(),
        images_kind(),  npy_kind(),  pat_kind(),         loom_kind(),
    };
    for (const auto& family : {shape_kinds(), texture_kinds(), dot_kinds(), group_kinds()}) {
      all.insert(all.end(), family.begin(), family.end());
    }
    return all;
  }();
  return kinds;
}

std::vector<Key> shade_keys() {
  return {{"high", type::varying_level(), "top", "The level of the bright part."},
          {"low", type::varying_level(), "0", "The level of the dark part."},
          {"contrast", type::varying_share({-1, 1}), "1",
           "Below 1, draws `high` and `low` towards their mean. A negative one swaps them."}};
}

Shades read_shades(const Fields& fields) {
  return {fields.get<ColourCurve>("high"), fields.get<ColourCurve>("low"),
          fields.get<Curve>("contrast")};
}

int levels_apart(const Colour& a, const Colour& b, const SourceContext& context) {
  const int channel_count = context.display().channel_count;
  double change = 0;
  for (int channel = 0; channel < channel_count; ++channel) {
    change = std::max(
        change, std::abs(a.channel(channel, channel_count) - b.channel(channel, channel_count)));
  }
  return static_cast<int>(std::lround(change * (context.reading.level_count - 1)));
}

int sample_count_of(const Fields& fields, const SourceContext& context) {
  if (fields.is_stated("samples")) return fields.get<int>("samples");
  return context.is_crisp ? 1 : context.mask_sample_count.value_or(kDefaultSampleCount);
}

SharedLayer with_own_frames(const Fields& fields, const SharedLayer& layer) {
  return fields.is_stated("frames") ? with_length(layer, fields.get<int>("frames")) : layer;
}

}  // namespace patc
