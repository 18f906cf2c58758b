#include "compiler/set/expansion.h"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/set/value_lists.h"
#include "compiler/text/encoding.h"
#include "compiler/text/wording.h"
#include "compiler/yaml/parser.h"

namespace patc {
namespace {

constexpr size_t kMaxVariableCount = 1000;
constexpr size_t kMaxLoopVariableCount = 16;
constexpr size_t kTextBytesPerValue = 64;

/// Only as much as a message has room for.
void write_briefly(const Node& node, std::string& out) {
  constexpr size_t kRoom = 60;
  if (out.size() > kRoom) return;
  if (!node.is_list() && !node.is_map()) {
    out += node.text.size() > kRoom ? quote(node.text) : node.text;
    return;
  }
  out += node.is_list() ? "[" : "{";
  const size_t count = node.items.size() + node.entries.size();
  for (size_t i = 0; i < count; ++i) {
    if (i > 0) out += ", ";
    if (out.size() > kRoom) {
      out += "...";
      break;
    }
    if (node.is_map()) out += node.entries[i].key->text + ": ";
    write_briefly(node.is_list() ? *node.items[i] : *node.entries[i].value, out);
  }
  out += node.is_list() ? "]" : "}";
}

size_t count_values(const Node& node) {
  size_t count = 1;
  for (const NodePtr& item : node.items) count += count_values(*item);
  for (const Node::Entry& entry : node.entries) count += count_values(*entry.value);
  return count;
}

std::string_view first_name(std::string_view reference) {
  return reference.substr(0, reference.find('.'));
}

/// What stands between the braces at the start of `text`, if that could be a variable.
std::string_view reference_at(std::string_view text) {
  if (!text.starts_with('{')) return {};
  const size_t end = text.find_first_of("{}", 1);
  if (end == std::string_view::npos || text[end] != '}') return {};
  const std::string_view inside = text.substr(1, end - 1);
  return is_variable_name(first_name(inside)) ? inside : std::string_view();
}

NodePtr follow_keys(NodePtr value, std::string_view reference, const Location& location) {
  for (std::string_view rest = reference; rest.find('.') != std::string_view::npos;) {
    rest.remove_prefix(rest.find('.') + 1);
    value = value->find(first_name(rest));
    if (!value) {
      throw InputError(location, fmt::format("in {}, there is no key {}", quote(reference),
                                             quote(first_name(rest))));
    }
  }
  return value;
}

std::vector<ValueList> value_lists_of(const Node& for_each) {
  require_variable_names(for_each, "for_each", kMaxLoopVariableCount);
  std::vector<ValueList> lists;
  lists.reserve(for_each.entries.size());
  for (const Node::Entry& entry : for_each.entries) lists.emplace_back(entry.value);
  return lists;
}

double combinations_of(const std::vector<ValueList>& lists) {
  double count = 1;
  for (const ValueList& list : lists) count *= list.size();
  return count;
}

}  // namespace

void Expander::Scope::note(const std::string& name, const Node& value) {
  constexpr size_t kLongestNote = 400;
  std::string noted = name + " = ";
  write_briefly(value, noted);
  if (values_in_use) {
    if (values_in_use->size() > kLongestNote || values_in_use->find(noted) != std::string::npos) {
      return;
    }
    noted = *values_in_use + ", " + noted;
  }
  values_in_use = std::make_shared<std::string>(std::move(noted));
}

Expander::Expander(NodePtr variables) : variables_(std::move(variables)) {
  if (variables_) require_variable_names(*variables_, "variables", kMaxVariableCount);
}

void Expander::require_room(double value_count, const Location& location) const {
  if (static_cast<double>(value_count_) + value_count <= kMaxYamlValueCount) return;
  throw InputError(
      location,
      fmt::format("this expands to too many values; the limit is {} in a set", kMaxYamlValueCount));
}

std::shared_ptr<Node> Expander::copy_of(const Node& node, const Scope& scope) {
  auto copy = std::make_shared<Node>(Node{node.kind, node.location, node.text});
  copy->location.values_in_use = scope.values_in_use;
  if (scope.depth > 2 * kMaxYamlDepth) {
    throw InputError(copy->location, "variables are nested too deeply here");
  }
  const size_t cost = 1 + node.text.size() / kTextBytesPerValue;
  require_room(static_cast<double>(cost), copy->location);
  value_count_ += cost;
  return copy;
}

NodePtr Expander::copy_tree(const Node& node, Scope scope) {
  const auto copy = copy_of(node, scope);
  ++scope.depth;
  for (const NodePtr& item : node.items) copy->items.push_back(copy_tree(*item, scope));
  for (const auto& [key, value] : node.entries) {
    copy->entries.push_back({key, copy_tree(*value, scope)});
  }
  return copy;
}

bool Expander::is_defined(std::string_view name, const Scope& scope) const {
  return (variables_ && variables_->find(name)) ||
         std::ranges::any_of(scope.bound, [&](const auto& each) { return each.first == name; });
}

NodePtr Expander::look_up(std::string_view reference, const Location& location, Scope& scope) {
  const std::string name(first_name(reference));
  Words names;
  const NodePtr* innermost = nullptr;
  for (const auto& [bound_name, value] : scope.bound) {
    if (bound_name == name) innermost = &value;
    names.push_back(bound_name);
  }
  if (innermost != nullptr) return follow_keys(*innermost, reference, location);
  const NodePtr definition = variables_ ? variables_->find(name) : nullptr;
  if (!definition) {
    for (size_t i = 0; variables_ && i < variables_->entries.size(); ++i) {
      names.push_back(variables_->entries[i].key->text);
    }
    throw InputError(location,
                     fmt::format("there is no variable {}; {} (or write {{{{ for a brace)",
                                 quote(name), suggest(name, names)));
  }
  if (std::ranges::count(scope.open, name) > 0) {
    throw InputError(location, fmt::format("the variable {} is defined by itself", quote(name)));
  }
  Scope inside = scope;
  inside.open.push_back(name);
  ++inside.depth;
  NodePtr value = follow_keys(expand(definition, inside), reference, location);
  scope.note(std::string(reference), *value);
  return value;
}

NodePtr Expander::expand_text(const Node& node, Scope scope) {
  Location location = node.location;
  location.values_in_use = scope.values_in_use;
  std::string text;
  for (std::string_view rest = node.text; !rest.empty();) {
    const std::string_view reference = reference_at(rest);
    if (reference.empty()) {
      text += rest[0];
      rest.remove_prefix(rest.starts_with("{{") || rest.starts_with("}}") ? 2 : 1);
      continue;
    }
    const NodePtr value = look_up(reference, location, scope);
    if (!value->is_scalar()) {
      if (reference.size() + 2 == node.text.size()) return copy_tree(*value, scope);
      throw InputError(location, fmt::format("{} is not one value, so it cannot be part of a text",
                                             quote(reference)));
    }
    text += value->text;
    const size_t cost = text.size() / kTextBytesPerValue;
    require_room(static_cast<double>(cost), location);
    rest.remove_prefix(reference.size() + 2);
  }
  return copy_of({Node::Kind::kScalar, location, std::move(text)}, scope);
}

NodePtr Expander::expand(const NodePtr& node, Scope scope) {
  // Where there are no variables, braces are only braces.
  if (node->is_scalar() && (variables_ || !scope.bound.empty())) return expand_text(*node, scope);
  // Without quotes, YAML reads {az} as a map.
  if (node->entries.size() == 1 && node->entries[0].value->is_null() &&
      is_defined(first_name(node->entries[0].key->text), scope)) {
    return expand_text(
        {Node::Kind::kScalar, node->location, "{" + node->entries[0].key->text + "}"}, scope);
  }
  const auto copy = copy_of(*node, scope);
  ++scope.depth;
  for (const NodePtr& item : node->items) {
    for (NodePtr& each : expand_item(item, scope)) copy->items.push_back(std::move(each));
  }
  for (const auto& [key, value] : node->entries) {
    copy->entries.push_back({key, expand(value, scope)});
  }
  return copy;
}

double Expander::count_items(const NodePtr& item) {
  const NodePtr for_each = item->find("for_each");
  return for_each ? combinations_of(value_lists_of(*expand(for_each))) : 1;
}

std::vector<NodePtr> Expander::expand_item(const NodePtr& item, const Scope& scope) {
  if (!item->find("for_each")) return {expand(item, scope)};
  const NodePtr for_each = expand(item->find("for_each"), scope);
  const std::vector<ValueList> lists = value_lists_of(*for_each);
  const auto body = std::make_shared<Node>(*item);
  std::erase_if(body->entries,
                [](const Node::Entry& entry) { return entry.key->text == "for_each"; });
  require_room(combinations_of(lists) * static_cast<double>(count_values(*body) + lists.size()),
               for_each->location);

  const auto count = static_cast<size_t>(combinations_of(lists));
  std::vector<NodePtr> items;
  for (size_t combination = 0; combination < count; ++combination) {
    Scope inside = scope;
    size_t stride = count;
    for (size_t i = 0; i < lists.size(); ++i) {
      const auto size = static_cast<size_t>(lists[i].size());
      stride /= size;
      inside.bound.emplace_back(for_each->entries[i].key->text,
                                lists[i].at(combination / stride % size));
      inside.note(inside.bound.back().first, *inside.bound.back().second);
    }
    items.push_back(expand(body, inside));
  }
  return items;
}

}  // namespace patc
