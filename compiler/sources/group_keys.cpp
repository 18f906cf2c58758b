#include "compiler/keys/types.h"
#include "compiler/sources/layer_reader.h"
#include "generators/effects/mask.h"
#include "generators/effects/retiming.h"
#include "generators/effects/stack.h"
#include "generators/shapes/regions.h"

namespace patc {
namespace {

/// Reads the layers under a key, and takes the first dithering that one of them asks for.
std::vector<SharedLayer> read_members(Fields& fields, const char* key, const SourceContext& context,
                                      bool needs_lengths, MadeSource& group) {
  const NodePtr& node = fields.get<NodePtr>(key);
  std::vector<SharedLayer> layers;
  for (const ReadLayer& member : read_layers(node, layer_keys(), context, fields.resolved()[key])) {
    if (needs_lengths) require_length(member.layer->timing(), member.fields.location());
    if (group.dither == Dither::kNone) group.dither = member.made.dither;
    layers.push_back(member.layer);
  }
  return layers;
}

MadeSource make_layers_source(Fields& fields, const SourceContext& context) {
  MadeSource group;
  group.source =
      make_stack(context.display(), read_members(fields, "layers", context, false, group));
  return group;
}

MadeSource make_sequence_source(Fields& fields, const SourceContext& context) {
  SourceContext inside = context;
  inside.reading.frame_count.reset();
  MadeSource group;
  group.source = make_sequence(read_members(fields, "sequence", inside, true, group));
  return group;
}

MadeSource make_split_source(Fields& fields, const SourceContext& context) {
  const bool is_sideways = fields.is_stated("left") || fields.is_stated("right");
  if (is_sideways == (fields.is_stated("top") || fields.is_stated("bottom"))) {
    throw InputError(fields.location(), "a split has 'left' and 'right', or 'top' and 'bottom'");
  }
  const double border_rad = fields.get<double>("at");
  Window window;
  if (is_sideways) {
    window.azimuth = {border_rad - kPi, border_rad};
  } else {
    window.elevation = {border_rad, border_rad + 20 * kPi};
  }
  const Display& display = context.display();
  const SharedLayer first_side =
      make_window(display, window, context.reading.is_flat, sample_count_of(fields, context));

  MadeSource group;
  const auto read_side = [&](const char* key, bool is_second) {
    if (!fields.is_stated(key)) return make_stack(display, {});
    SourceContext inside = context;
    inside.masks.push_back(make_mask(display, {{first_side, is_second}}));
    return make_stack(display, read_members(fields, key, inside, false, group));
  };
  const SharedLayer first = read_side(is_sideways ? "left" : "top", false);
  const SharedLayer second = read_side(is_sideways ? "right" : "bottom", true);
  group.source = masked(display, make_mask(display, {{first_side}}), first, second);
  return group;
}

SourceKind list_kind(std::string_view name, std::string_view help,
                     MadeSource (*make)(Fields&, const SourceContext&)) {
  const ValueType members = type::deferred(type::list(layer_type(), "list of layers"));
  return {.keys = {name, {{name, members, kRequired}}},
          .help = help,
          .make = make,
          .is_list = true,
          .holds_layers = true};
}

}  // namespace

std::vector<SourceKind> group_kinds() {
  return {list_kind("layers", "Layers on top of one another, the first at the bottom.",
                    make_layers_source),
          list_kind("sequence", "Layers one after another.", make_sequence_source),
          {.keys = {"split",
                    {{"left", layer_type(), kNoDefault, "For the half turn left of `at`."},
                     {"right", layer_type(), kNoDefault, "For the other half."},
                     {"top", layer_type(), kNoDefault, "For all above `at`."},
                     {"bottom", layer_type(), kNoDefault, "For all below it."},
                     {"at", type::angle(), "0", "The azimuth or elevation of the border."}}},
           .help = "Two layers side by side, or one above the other.",
           .make = make_split_source,
           .holds_layers = true}};
}

}  // namespace patc
