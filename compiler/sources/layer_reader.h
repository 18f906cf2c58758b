// A layer is one source, with the keys that move, mask, blend and time it. A pattern is a layer
// with a name, and so is each member of a group and each mask.
#pragma once

#include "compiler/sources/source_kind.h"

namespace patc {

inline constexpr int kMaxLayerCount = 10'000;

const KeyTable& layer_keys();
/// Those of a layer, and `invert`.
const KeyTable& mask_keys();

/// NodePtr, for read_layer(). Unlike the tables it can be used while they are being made.
ValueType layer_type();

/// Those that a layer's keys name; one, if it is valid.
std::vector<const SourceKind*> stated_source_kinds(const Node& layer);

struct ReadLayer {
  Fields fields;
  /// The source alone.
  MadeSource made;
  SharedLayer layer;
  /// Whether its keys do anything to the source.
  bool is_changed = false;
  /// Whether they reverse, bounce, repeat or hold it.
  bool is_retimed = false;
};

/// `table` has all of layer_keys(). Reports every fault that it can find, then throws Error or
/// AlreadyReported.
ReadLayer read_layer(const NodePtr& node, const KeyTable& table, const SourceContext& around);

/// Likewise for a list of at least one layer, or one alone.
std::vector<ReadLayer> read_layers(const NodePtr& node, const KeyTable& table,
                                   const SourceContext& around, Json& resolved);

/// Throws InputError unless the timing has a length, and one within the limit.
void require_length(Timing timing, const Location& location);

}  // namespace patc
