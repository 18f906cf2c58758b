#include "compiler/keys/fields.h"

#include <fmt/core.h>

#include "compiler/keys/colour_type.h"
#include "compiler/keys/curve_reader.h"
#include "compiler/text/encoding.h"
#include "compiler/yaml/parser.h"
#include "formats/core/ascii.h"

namespace patc {
namespace {

/// Between braces, `step: 1,8` reads as `step: 1` and a key `8` without a value.
bool is_rest_of_decimal(const Node& previous_value, const Node::Entry& entry) {
  return previous_value.is_scalar() && !previous_value.text.empty() &&
         is_ascii_digit(previous_value.text.back()) && entry.value->is_null() &&
         is_ascii_digit(entry.key->text[0]);
}

/// The key under which a curve's key was probably meant to stand, or null.
const Key* home_of_curve_key(const std::string& key, const Node& map, const KeyTable& table) {
  if (curve_keys().find(key) == nullptr || nearest_spelling(key, table.names())) return nullptr;
  const Key* home = table.find(map.find(table.shorthand) ? "at" : table.shorthand);
  return home != nullptr && home->type.keys == &curve_keys() ? home : nullptr;
}

std::string describe_unknown_key(const std::string& key, const Node& map, const KeyTable& table) {
  if (const size_t colon = key.find(':'); colon != std::string::npos) {
    return fmt::format("unknown key {}; put a space after the colon", quote(key));
  }
  if (const Key* home = home_of_curve_key(key, map, table)) {
    return fmt::format(
        "unknown key '{0}' in {1}; a curve goes under a key, as in {2}: {{{0}: ...}}", key,
        table.name, home->name);
  }
  return fmt::format("unknown key {} in {}; {}", quote(key), table.name,
                     suggest(key, table.names()));
}

}  // namespace

Fields::Fields(const NodePtr& node, const KeyTable& table, const ReadContext& context)
    : location_(node->location) {
  if (node->is_map()) {
    sort_entries(node, table, context.diagnostics);
  } else if ((!node->is_null() || is_unquoted_colour(*node)) && !table.shorthand.empty()) {
    stated_[table.shorthand] = node;
  } else if (!node->is_null()) {
    throw InputError(location_, fmt::format("{} takes keys, such as {{{}: ...}}", table.name,
                                            table.keys.front().name));
  }
  for (const Key& key : table.keys) read_key(key, table, context);
}

void Fields::sort_entries(const NodePtr& node, const KeyTable& table, Diagnostics& diagnostics) {
  NodePtr previous = node;
  for (const Node::Entry& entry : node->entries) {
    const std::string& name = entry.key->text;
    if (const Key* key = table.find(name)) {
      stated_[key->name] = entry.value;
    } else if (is_rest_of_decimal(*previous, entry)) {
      is_valid_ = false;
      diagnostics.error(previous->location,
                        fmt::format("{} is not a number; write a decimal point: {}.{}",
                                    quote(previous->text + "," + name), previous->text, name));
    } else {
      is_valid_ = false;
      diagnostics.error(entry.key->location, describe_unknown_key(name, *node, table));
      if (const auto meant = nearest_spelling(name, table.names())) misspelt_.insert(*meant);
    }
    previous = entry.value;
    if (diagnostics.is_full()) throw AlreadyReported();
  }
}

void Fields::read_key(const Key& key, const KeyTable& table, const ReadContext& context) {
  const auto read = [&](const NodePtr& node) {
    Value value = key.type.read(node, key.name, context);
    values_[key.name] = std::move(value.held);
    if (!value.resolved.is_null()) resolved_[std::string(key.name)] = std::move(value.resolved);
  };

  if (const auto stated = stated_.find(key.name); stated != stated_.end()) {
    if (context.diagnostics.attempt(stated->second->location, [&] { read(stated->second); })) {
      return;
    }
    is_valid_ = false;
  } else if (key.fallback == kRequired) {
    is_valid_ = false;
    if (!misspelt_.contains(key.name)) {
      context.diagnostics.error(
          location_, fmt::format("{} needs '{}' ({})", table.name, key.name, key.type.description));
    }
  }
  if (key.fallback != kRequired && key.fallback != kNoDefault) {
    read(parse_yaml("default", std::string(key.fallback), context.diagnostics));
  }
}

void Fields::require_valid() const {
  if (!is_valid_) throw AlreadyReported();
}

const Location& Fields::location(std::string_view key) const {
  const auto stated = stated_.find(key);
  return stated != stated_.end() ? stated->second->location : location_;
}

std::optional<Value> read_ahead(const Node& map, const Key& key, const ReadContext& context) {
  std::optional<Value> value;
  if (const NodePtr node = map.find(key.name)) {
    context.diagnostics.attempt(node->location,
                                [&] { value = key.type.read(node, key.name, context); });
  }
  return value;
}

}  // namespace patc
