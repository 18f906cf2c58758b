// The declaration of YAML keys. Parsing, defaults, spelling hints, the manifest's resolved
// parameters, the reference page and the editor schema all come from it.
#pragma once

#include <any>
#include <functional>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/text/diagnostics.h"
#include "compiler/text/json.h"
#include "compiler/text/wording.h"
#include "compiler/yaml/node.h"

namespace patc {

inline constexpr int kMaxFrameCount = 65535;

/// What the meaning of a value depends on.
struct ReadContext {
  Diagnostics& diagnostics;
  /// Every file and folder that the result depends on.
  std::set<std::string>& inputs;
  double pitch_rad = 0;
  int level_count = 16;
  std::optional<double> rate_hz;
  /// The length that a source, or a layer around it, has stated.
  std::optional<int> frame_count;
  /// On the pixel grid, elevations do not end at the poles.
  bool is_flat = false;
};

struct Value {
  std::any held;
  Json resolved;  ///< As the manifest records it.
};

struct KeyTable;

struct ValueType {
  /// For the reference page, such as "angle, -90 to 90".
  std::string description;
  std::function<Json()> schema;
  /// Throws InputError. The name of the key is for messages.
  std::function<Value(const NodePtr&, std::string_view key, const ReadContext&)> read;
  /// The keys inside such a value, if it has any.
  const KeyTable* keys = nullptr;
};

/// In place of a key's default.
inline constexpr std::string_view kRequired = "required";
inline constexpr std::string_view kNoDefault;

struct Key {
  std::string_view name;
  ValueType type;
  /// YAML, read just as if the user had written it.
  std::string_view fallback;
  std::string_view help;
};

struct KeyTable {
  std::string_view name;
  std::vector<Key> keys;
  /// The key that a value other than a map stands for, as in `images: frames/`.
  std::string_view shorthand;
  /// A table whose keys are all among these, and which the reference page does not repeat.
  const KeyTable* base = nullptr;

  void add(const std::vector<Key>& more) { keys.insert(keys.end(), more.begin(), more.end()); }
  /// Null when there is no such key.
  const Key* find(std::string_view key) const;
  Words names() const;
};

}  // namespace patc
