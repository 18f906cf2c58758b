// The values that `for_each` runs through.
#pragma once

#include <string>
#include <vector>

#include "compiler/yaml/node.h"

namespace patc {

/// Letters, digits and _, and no digit first.
bool is_variable_name(std::string_view name);
/// Throws InputError unless the node is a map whose keys are at most `max_count` such names.
void require_variable_names(const Node& map, std::string_view key, size_t max_count);

/// A list, one value, or a range {from, to, step}, which takes no room however long it is.
class ValueList {
 public:
  /// Throws InputError.
  explicit ValueList(const NodePtr& node);

  /// At least 1.
  double size() const { return size_; }
  NodePtr at(size_t index) const;

 private:
  void read_range();

  NodePtr node_;
  double size_ = 1;
  double from_ = 0;
  double step_ = 1;
  std::string unit_;
};

}  // namespace patc
