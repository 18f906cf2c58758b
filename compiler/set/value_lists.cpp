#include "compiler/set/value_lists.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "compiler/text/diagnostics.h"
#include "compiler/text/encoding.h"
#include "compiler/text/number.h"
#include "compiler/text/wording.h"
#include "formats/core/ascii.h"

namespace patc {

bool is_variable_name(std::string_view name) {
  return !name.empty() && !is_ascii_digit(name[0]) && std::ranges::all_of(name, [](char letter) {
    return letter == '_' || is_ascii_alphanumeric(letter);
  });
}

void require_variable_names(const Node& map, std::string_view key, size_t max_count) {
  if (map.entries.size() > max_count) {
    throw InputError(map.location,
                     fmt::format("'{}' has too many names; the limit is {}", key, max_count));
  }
  if (!map.is_map()) {
    throw InputError(map.location,
                     fmt::format("'{}' takes names with values, such as {{az: ...}}", key));
  }
  for (const Node::Entry& entry : map.entries) {
    if (is_variable_name(entry.key->text)) continue;
    throw InputError(entry.key->location,
                     fmt::format("{} cannot name a variable; use letters, digits and _, and start "
                                 "with a letter",
                                 quote(entry.key->text)));
  }
}

ValueList::ValueList(const NodePtr& node) : node_(node) {
  if (node->is_map()) read_range();
  if (node->is_list()) size_ = static_cast<double>(node->items.size());
  if (size_ < 1 || node->is_null()) {
    throw InputError(node->location,
                     "there are no values here; give a list, or a range whose "
                     "'step' leads from 'from' to 'to'");
  }
}

void ValueList::read_range() {
  const Words keys = {"from", "to", "step"};
  for (const auto& [key, value] : node_->entries) {
    if (std::ranges::count(keys, key->text) == 0) {
      throw InputError(key->location, fmt::format("unknown key {} in a range; {}", quote(key->text),
                                                  suggest(key->text, keys)));
    }
    const std::optional<Quantity> quantity = parse_quantity(value->text);
    if (!quantity || quantity->unit.starts_with(',')) {
      throw InputError(value->location,
                       fmt::format("'{}' takes a number, not {}", key->text, quote(value->text)));
    }
    if (!quantity->unit.empty()) unit_ = quantity->unit;
  }
  const auto number = [&](std::string_view key) {
    const NodePtr value = node_->find(key);
    if (!value) throw InputError(node_->location, "a range needs 'from' and 'to'");
    const Quantity quantity = *parse_quantity(value->text);
    if (quantity.unit != unit_ && quantity.value != 0) {
      throw InputError(value->location, fmt::format("write the whole range in {}", quote(unit_)));
    }
    return quantity.value;
  };
  from_ = number("from");
  const double span = number("to") - from_;
  step_ = node_->find("step") ? number("step") : std::copysign(1, span);
  size_ = step_ == 0 ? 0 : std::floor(span / step_ + 1e-9) + 1;
}

NodePtr ValueList::at(size_t index) const {
  if (node_->is_list()) return node_->items[index];
  if (node_->is_scalar()) return node_;
  double value = from_ + static_cast<double>(index) * step_;
  // Steps of 0.1 do not add up exactly.
  if (std::abs(value) < 1e-9 * std::abs(step_)) value = 0;
  return std::make_shared<Node>(
      Node{Node::Kind::kScalar, node_->location, fmt::format("{:.12g}{}", value, unit_)});
}

}  // namespace patc
