// A YAML document with aliases and merges resolved, in which every value knows its place.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/text/location.h"

namespace patc {

struct Node;
using NodePtr = std::shared_ptr<const Node>;

struct Node {
  enum class Kind { kNull, kScalar, kList, kMap };

  struct Entry {
    NodePtr key;  ///< Always a scalar.
    NodePtr value;
  };

  Kind kind = Kind::kNull;
  Location location;
  std::string text;
  std::vector<NodePtr> items;
  std::vector<Entry> entries;

  bool is_null() const { return kind == Kind::kNull; }
  bool is_scalar() const { return kind == Kind::kScalar; }
  bool is_list() const { return kind == Kind::kList; }
  bool is_map() const { return kind == Kind::kMap; }

  /// Null when there is no such key.
  NodePtr find(std::string_view key) const {
    for (const Entry& entry : entries) {
      if (entry.key->text == key) return entry.value;
    }
    return nullptr;
  }
};

/// A list's items, or any other node as a list of one.
inline std::vector<NodePtr> as_items(const NodePtr& node) {
  return node->is_list() ? node->items : std::vector{node};
}

}  // namespace patc
