#include "compiler/keys/curve_types.h"
#include "compiler/sources/layer_reader.h"

namespace patc {
namespace {

/// Layers hold layers, so these have their addresses before they have their keys.
struct LayerTables {
  KeyTable layer{"layer"};
  KeyTable mask{.name = "mask", .base = &layer};
};

LayerTables& unfilled_layer_tables() {
  static LayerTables tables;
  return tables;
}

/// It is expanded before any key is read, so one that is still there is out of place.
ValueType for_each_type() {
  return {"variables, each with a list or {from, to, step}",
          [] {
            return Json{{"type", "object"}};
          },
          [](const NodePtr& node, std::string_view, const ReadContext&) -> Value {
            throw InputError(
                node->location,
                "'for_each' repeats an item of a list; put this in [ ] or after a dash");
          }};
}

/// In the order in which they act.
std::vector<Key> modifier_keys() {
  const ValueType masks =
      type::deferred(type::one_or_list(type::map(unfilled_layer_tables().mask)));
  return {
      {"flat", type::boolean(), kNoDefault,
       "Shapes and gratings in here lie on the pixel grid, in place of being true on the viewing "
       "sphere. True on a `display` unless stated."},
      {"crisp", type::boolean(), kNoDefault, "Nothing in here is anti-aliased."},
      {"scale", type::varying_number({0, 1000}), kNoDefault, "Multiplies its angles."},
      {"turn", type::varying_turn(), kNoDefault, "Turns it clockwise."},
      {"about", type::varying_direction(), kNoDefault,
       "What it scales and turns about: the source's `at` if it has one, else [0, 0]."},
      {"move", type::varying_offset(), kNoDefault, "Adds to its azimuth and elevation."},
      {"copies", type::integer({1, 1000}), kNoDefault,
       "Shows it this often, evenly around the ring."},
      {"mask", masks, kNoDefault,
       "Any layer, whose intensity says how much shows. Masks in a list multiply."},
      {"opacity", type::varying_share(), kNoDefault, "Below 1, what lies beneath shows through."},
      {"blend",
       type::choice({"normal", "add", "subtract", "multiply", "lighten", "darken", "difference"}),
       kNoDefault, "How it meets what lies beneath."},
      {"background", type::varying_level(), kNoDefault,
       "A level beneath it. Beneath a pattern there is 0."},
      frames_key("How long it lasts, before the next four keys. Speeds in here are then kept as "
                 "given."),
      {"reverse", type::boolean(), kNoDefault, "Plays it backwards."},
      {"bounce", type::boolean(), kNoDefault, "Plays it there and back, with neither end twice."},
      {"repeat", type::integer({1, kMaxFrameCount}), kNoDefault, "Plays it this many times."},
      {"hold", type::whole_frames({0, kMaxFrameCount}), kNoDefault,
       "How much longer its last frame stays."},
      {"for_each", for_each_type(), kNoDefault,
       "In a list: repeats this item for every combination of the values."}};
}

const LayerTables& layer_tables() {
  static const LayerTables& filled = []() -> const LayerTables& {
    LayerTables& tables = unfilled_layer_tables();
    for (const SourceKind& kind : source_kinds()) {
      const ValueType value = kind.is_list ? kind.keys.keys.front().type : type::map(kind.keys);
      tables.layer.add({{kind.keys.name, type::deferred(value), kNoDefault, kind.help}});
    }
    tables.layer.add(modifier_keys());
    tables.mask.add(tables.layer.keys);
    tables.mask.add({{"invert", type::boolean(), "false", "Hide that, and show the rest."}});
    return tables;
  }();
  return filled;
}

}  // namespace

const KeyTable& layer_keys() { return layer_tables().layer; }
const KeyTable& mask_keys() { return layer_tables().mask; }

ValueType layer_type() { return type::deferred(type::map(unfilled_layer_tables().layer)); }

}  // namespace patc
