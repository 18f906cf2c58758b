// Variables and `for_each`, which are written out before any key is read.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "compiler/text/diagnostics.h"
#include "compiler/yaml/node.h"

namespace patc {

/// Every node that it returns knows the values in use. All its results together are held to
/// kMaxYamlValueCount and kMaxYamlDepth. Its functions throw InputError.
class Expander {
 public:
  /// `variables` is a map, or null.
  explicit Expander(NodePtr variables);

  NodePtr expand(const NodePtr& node) { return expand(node, {}); }

  /// How many items one item of a list stands for, found without writing them out.
  double count_items(const NodePtr& item);
  std::vector<NodePtr> expand_item(const NodePtr& item) { return expand_item(item, {}); }

 private:
  struct Scope {
    /// Those of `for_each`, already expanded, the innermost last.
    std::vector<std::pair<std::string, NodePtr>> bound;
    /// The variables whose definitions are being expanded.
    std::vector<std::string> open;
    std::shared_ptr<const std::string> values_in_use;
    int depth = 0;

    void note(const std::string& name, const Node& value);
  };

  NodePtr expand(const NodePtr& node, Scope scope);
  std::vector<NodePtr> expand_item(const NodePtr& item, const Scope& scope);
  NodePtr expand_text(const Node& node, Scope scope);
  /// `reference` is a name, perhaps followed by .key for each level of a map.
  NodePtr look_up(std::string_view reference, const Location& location, Scope& scope);
  bool is_defined(std::string_view name, const Scope& scope) const;
  std::shared_ptr<Node> copy_of(const Node& node, const Scope& scope);
  NodePtr copy_tree(const Node& node, Scope scope);
  void require_room(double value_count, const Location& location) const;

  NodePtr variables_;
  size_t value_count_ = 0;
};

}  // namespace patc
