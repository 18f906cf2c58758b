#include <fmt/core.h>

#include "compiler/keys/fields.h"
#include "compiler/keys/reference.h"
#include "compiler/keys/types.h"
#include "compiler/text/encoding.h"
#include "formats/core/ascii.h"
#include "generators/geometry/direction.h"

namespace patc::type {
namespace {

/// Reads every item, even after a faulty one. `type_at(index)` gives an item's type.
template <typename TypeAt>
Value read_items(const std::vector<NodePtr>& nodes, std::string_view key,
                 const ReadContext& context, TypeAt type_at) {
  std::vector<Value> values;
  Json resolved = Json::array();
  for (size_t i = 0; i < nodes.size() && !context.diagnostics.is_full(); ++i) {
    context.diagnostics.attempt(nodes[i]->location, [&] {
      values.push_back(type_at(i).read(nodes[i], key, context));
      resolved.push_back(values.back().resolved);
    });
  }
  if (values.size() != nodes.size()) throw AlreadyReported();
  return {std::move(values), std::move(resolved)};
}

void require_item_count(const Node& node, std::string_view key, size_t count,
                        std::string_view expected) {
  if (node.is_list() && node.items.size() == count) return;
  std::string message = fmt::format("'{}' takes {}", key, expected);
  for (size_t i = 1; i < node.items.size() && node.items.size() > count; ++i) {
    const Node& whole = *node.items[i - 1];
    const Node& part = *node.items[i];
    if (part.location.offset == whole.location.offset + whole.text.size() + 1 &&
        is_ascii_digit(part.text[0])) {
      message += fmt::format("; if {} is one number, write a decimal point",
                             quote(whole.text + "," + part.text));
      break;
    }
  }
  throw InputError(node.location, message);
}

Json tuple_schema(const ValueType& item, size_t count) {
  return {{"type", "array"}, {"items", item.schema()}, {"minItems", count}, {"maxItems", count}};
}

}  // namespace

ValueType direction() {
  const ValueType both = pair(angle(), angle({-90, 90}), "[azimuth, elevation]");
  return {both.description, both.schema,
          [both](const NodePtr& node, std::string_view key, const ReadContext& context) {
            Value value = both.read(node, key, context);
            const auto angles = items_as<double>(std::any_cast<std::vector<Value>&>(value.held));
            value.held = Direction{angles[0], angles[1]};
            return value;
          }};
}

ValueType tuple(const ValueType& item, size_t count) {
  const std::string description = fmt::format("list of {} ({})", count, item.description);
  return {description, [=] { return tuple_schema(item, count); },
          [=](const NodePtr& node, std::string_view key, const ReadContext& context) {
            require_item_count(*node, key, count, "a " + description);
            return read_items(
                node->items, key, context, [&](size_t) -> auto& { return item; });
          }};
}

ValueType one_or_list(const ValueType& item) {
  return {item.description + "; or a list of these",
          [=] {
            const Json one = {{"anyOf", {item.schema(), variable_schema()}}};
            return Json{{"anyOf", {one, {{"type", "array"}, {"items", one}}}}};
          },
          [=](const NodePtr& node, std::string_view key, const ReadContext& context) {
            Value value = read_items(
                as_items(node), key, context, [&](size_t) -> auto& { return item; });
            if (!node->is_list()) value.resolved = Json(value.resolved.front());
            return value;
          },
          item.keys};
}

ValueType list(const ValueType& item, const std::string& description) {
  return {
      description,
      [=] {
        return Json{{"type", "array"}, {"items", {{"anyOf", {item.schema(), variable_schema()}}}}};
      },
      [=](const NodePtr& node, std::string_view key, const ReadContext& context) {
        if (!node->is_list() || node->items.empty()) {
          throw InputError(node->location, fmt::format("'{}' takes a {}", key, description));
        }
        return read_items(
            node->items, key, context, [&](size_t) -> auto& { return item; });
      },
      item.keys};
}

ValueType pair(const ValueType& first, const ValueType& second, const std::string& description) {
  return {description, [=] { return tuple_schema(first, 2); },
          [=](const NodePtr& node, std::string_view key, const ReadContext& context) {
            require_item_count(*node, key, 2, description);
            return read_items(
                node->items, key,
                context, [&](size_t index) -> auto& { return index == 0 ? first : second; });
          },
          first.keys};
}

ValueType map(const KeyTable& table) {
  return {"keys", [&table] { return schema_reference(table); },
          [&table](const NodePtr& node, std::string_view, const ReadContext& context) {
            Fields fields(node, table, context);
            fields.require_valid();
            Json resolved = fields.resolved();
            return Value{std::move(fields), std::move(resolved)};
          },
          &table};
}

ValueType deferred(ValueType shape) {
  shape.read = [](const NodePtr& node, std::string_view, const ReadContext&) {
    return Value{node};
  };
  return shape;
}

}  // namespace patc::type
