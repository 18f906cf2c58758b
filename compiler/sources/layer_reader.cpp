#include "compiler/sources/layer_reader.h"

#include <fmt/core.h>

#include <algorithm>

#include "generators/effects/mask.h"
#include "generators/effects/movement.h"
#include "generators/effects/retiming.h"
#include "generators/effects/stack.h"
#include "generators/sources/uniform.h"

namespace patc {
namespace {

template <typename T>
std::optional<T> peek(const Node& map, const KeyTable& table, std::string_view name,
                      const ReadContext& context) {
  const Key* key = table.find(name);
  const std::optional<Value> value = key != nullptr ? read_ahead(map, *key, context) : std::nullopt;
  return value ? std::optional(std::any_cast<T>(value->held)) : std::nullopt;
}

bool is_retimed(const Node& layer, const ReadContext& context) {
  const KeyTable& keys = layer_keys();
  return peek<bool>(layer, keys, "reverse", context).value_or(false) ||
         peek<bool>(layer, keys, "bounce", context).value_or(false) ||
         peek<int>(layer, keys, "repeat", context).has_value() ||
         peek<int>(layer, keys, "hold", context).has_value();
}

std::optional<int> frames_of_source(const Node& layer, const ReadContext& context) {
  const std::vector<const SourceKind*> kinds = stated_source_kinds(layer);
  if (kinds.empty()) return std::nullopt;
  const KeyTable& keys = kinds.front()->keys;
  return peek<int>(*layer.find(keys.name), keys, "frames", context);
}

/// With the keys on which the meaning of the layer's others depends.
SourceContext context_inside(const Node& layer, const SourceContext& around) {
  const KeyTable& keys = layer_keys();
  SourceContext context = around;
  ReadContext& reading = context.reading;
  // What is to be reversed or repeated keeps its own length.
  if (layer.find("frames") || is_retimed(layer, reading)) {
    reading.frame_count = peek<int>(layer, keys, "frames", reading);
  }
  // A faulty length has been reported, and must not be missed as well.
  if (layer.find("frames") && !reading.frame_count) reading.frame_count = kMaxFrameCount;
  if (!reading.frame_count) reading.frame_count = frames_of_source(layer, reading);
  reading.is_flat = peek<bool>(layer, keys, "flat", reading).value_or(reading.is_flat);
  context.is_crisp = peek<bool>(layer, keys, "crisp", reading).value_or(context.is_crisp);
  context.copy_count *= peek<int>(layer, keys, "copies", reading).value_or(1);
  context.layer_count += context.copy_count;
  if (context.layer_count <= kMaxLayerCount) return context;
  if (context.layer_count - context.copy_count > kMaxLayerCount) throw AlreadyReported();
  throw InputError(layer.location, fmt::format("too many layers; the limit is {} in a pattern, "
                                               "counting every copy",
                                               kMaxLayerCount));
}

void refuse_keys_of_pattern(const Node& layer, const KeyTable& table) {
  for (const char* key : {"levels", "brightness", "rate", "dither", "sync", "allow"}) {
    if (!layer.find(key) || table.find(key) != nullptr) continue;
    throw InputError(layer.find(key)->location,
                     fmt::format("'{}' belongs to the whole pattern; put it beside 'name'", key));
  }
}

/// Null for a gap, which has `frames` and nothing to draw.
const SourceKind* require_one_source(const Node& layer, const Fields& fields,
                                     const KeyTable& table) {
  const std::vector<const SourceKind*> kinds = stated_source_kinds(layer);
  if (kinds.size() > 1) {
    throw InputError(fields.location(kinds[1]->keys.name),
                     fmt::format("a {} has one source, but this has both '{}' and '{}'; list them "
                                 "under 'layers'",
                                 table.name, kinds[0]->keys.name, kinds[1]->keys.name));
  }
  if (!kinds.empty()) return kinds.front();
  fields.require_valid();  // The source is probably among the misspelt keys.
  if (&table == &layer_keys() && fields.is_stated("frames")) return nullptr;
  Words names;
  for (const SourceKind& kind : source_kinds()) names.push_back(kind.keys.name);
  throw InputError(fields.location(),
                   fmt::format("this {} needs a source: {}", table.name, either_of(names)));
}

Fields read_source_fields(const SourceKind& kind, const Node& layer, ReadContext reading) {
  NodePtr node = layer.find(kind.keys.name);
  if (kind.is_list) {
    auto map = std::make_shared<Node>(layer);
    std::erase_if(map->entries,
                  [&](const Node::Entry& entry) { return entry.key->text != kind.keys.name; });
    node = map;
  }
  if (const auto own = peek<int>(*node, kind.keys, "frames", reading)) reading.frame_count = own;
  return {node, kind.keys, reading};
}

SharedLayer read_mask(Fields& fields, int sample_count, SourceContext context) {
  const NodePtr& node = fields.get<NodePtr>("mask");
  if (node->is_list() && node->items.empty()) return nullptr;
  context.mask_sample_count = sample_count;
  context.shape_colour.reset();
  context.luminance.reset();
  std::vector<MaskPart> parts;
  for (const ReadLayer& part : read_layers(node, mask_keys(), context, fields.resolved()["mask"])) {
    parts.push_back({part.layer, part.fields.get<bool>("invert")});
  }
  return make_mask(context.display(), std::move(parts));
}

struct MaskedSource {
  MadeSource made;
  SharedLayer mask;
};

/// The mask takes its sampling from the source, whose warnings in turn depend on the mask.
MaskedSource read_source_and_mask(const SourceKind& kind, const Node& layer, Fields& fields,
                                  SourceContext context) {
  Diagnostics& diagnostics = context.reading.diagnostics;
  const Location& location = fields.location(kind.keys.name);
  std::optional<Fields> own;
  diagnostics.attempt(location, [&] {
    Fields read = read_source_fields(kind, layer, context.reading);
    read.require_valid();
    own = std::move(read);
  });

  MaskedSource result;
  const bool has_mask =
      !fields.is_stated("mask") || diagnostics.attempt(fields.location("mask"), [&] {
        result.mask = read_mask(fields, sample_count_of(own ? *own : fields, context), context);
      });
  if (!own || (context.is_target_a_stand_in && !kind.holds_layers)) throw AlreadyReported();

  if (result.mask) context.masks.push_back(result.mask);
  if (!diagnostics.attempt(location, [&] { result.made = kind.make(*own, context); }) ||
      !has_mask) {
    throw AlreadyReported();
  }
  const std::string name(kind.keys.name);
  fields.resolved()[name] = std::move(kind.is_list ? own->resolved()[name] : own->resolved());
  return result;
}

SharedLayer with_picture_keys(SharedLayer layer, const Fields& fields, const MaskedSource& source,
                              const Display& display) {
  if (fields.is_stated("move") || fields.is_stated("turn") || fields.is_stated("scale")) {
    layer =
        moved(display, layer,
              {fields.find<CurvePair>("about").value_or(source.made.centre),
               fields.find<CurvePair>("move").value_or(CurvePair()),
               fields.find<Curve>("turn").value_or(0), fields.find<Curve>("scale").value_or(1)});
  }
  layer = copied_around(display, layer, fields.find<int>("copies").value_or(1));
  if (source.mask) layer = masked(display, source.mask, layer);
  return blended(display, layer, static_cast<Blend>(fields.find<int>("blend").value_or(0)),
                 fields.find<Curve>("opacity").value_or(1));
}

SharedLayer with_time_keys(SharedLayer layer, const Fields& fields) {
  const auto measured = [&](std::string_view key) -> const SharedLayer& {
    require_length(layer->timing(), fields.location(key));
    return layer;
  };
  if (fields.find<bool>("reverse").value_or(false)) layer = reversed(measured("reverse"));
  if (fields.find<bool>("bounce").value_or(false)) layer = bounced(measured("bounce"));
  if (const auto times = fields.find<int>("repeat")) layer = repeated(measured("repeat"), *times);
  if (const auto extra = fields.find<int>("hold")) layer = held(measured("hold"), *extra);
  return layer;
}

}  // namespace

std::vector<const SourceKind*> stated_source_kinds(const Node& layer) {
  std::vector<const SourceKind*> kinds;
  for (const SourceKind& kind : source_kinds()) {
    if (layer.find(kind.keys.name)) kinds.push_back(&kind);
  }
  return kinds;
}

ReadLayer read_layer(const NodePtr& node, const KeyTable& table, const SourceContext& around) {
  refuse_keys_of_pattern(*node, table);
  const SourceContext context = context_inside(*node, around);
  const Display& display = context.display();
  Fields fields(node, table, context.reading);
  const SourceKind* kind = require_one_source(*node, fields, table);
  const MaskedSource source = kind != nullptr ? read_source_and_mask(*kind, *node, fields, context)
                                              : MaskedSource{{make_stack(display, {})}};
  fields.require_valid();

  const SharedLayer bare = as_layer(display, source.made.source, context.is_crisp);
  SharedLayer layer = with_picture_keys(bare, fields, source, display);
  bool is_changed = layer != bare;
  if (const auto background = fields.find<ColourCurve>("background")) {
    layer = make_stack(display, {make_solid(*background), layer});
  }
  layer = with_time_keys(with_own_frames(fields, layer), fields);
  const bool retimes = is_retimed(*node, context.reading);
  is_changed |= retimes || layer->frame_count() != bare->frame_count();
  return {std::move(fields), source.made, layer, is_changed, retimes};
}

std::vector<ReadLayer> read_layers(const NodePtr& node, const KeyTable& table,
                                   const SourceContext& around, Json& resolved) {
  const std::vector<NodePtr> nodes = as_items(node);
  if (nodes.empty() || node->is_null()) throw InputError(node->location, "list at least one layer");
  Diagnostics& diagnostics = around.reading.diagnostics;
  std::vector<ReadLayer> layers;
  for (size_t i = 0; i < nodes.size() && !diagnostics.is_full(); ++i) {
    diagnostics.attempt(nodes[i]->location, [&] {
      layers.push_back(read_layer(nodes[i], table, around));
      (node->is_list() ? resolved[i] : resolved) = std::move(layers.back().fields.resolved());
    });
  }
  if (layers.size() != nodes.size()) throw AlreadyReported();
  return layers;
}

void require_length(Timing timing, const Location& location) {
  if (timing.is_endless()) {
    throw InputError(location,
                     "this keeps changing, but nothing says for how long; state 'frames'");
  }
  if (timing.frame_count <= kMaxFrameCount) return;
  throw InputError(
      location,
      fmt::format("this would take more frames than the limit of {}{}; shorten "
                  "it, or state 'frames'",
                  kMaxFrameCount,
                  timing.kind == Timing::Kind::kLoop ? " until all its loops close together" : ""));
}

}  // namespace patc
