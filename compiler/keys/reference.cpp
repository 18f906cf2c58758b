#include "compiler/keys/reference.h"

#include <fmt/core.h>

#include <algorithm>

namespace patc {
namespace {

void collect_tables(const KeyTable& table, std::vector<const KeyTable*>& tables) {
  if (std::find(tables.begin(), tables.end(), &table) != tables.end()) return;
  tables.push_back(&table);
  if (table.base != nullptr) collect_tables(*table.base, tables);
  for (const Key& key : table.keys) {
    if (key.type.keys != nullptr) collect_tables(*key.type.keys, tables);
  }
}

std::string markdown_row(const Key& key) {
  std::string value = key.type.description;
  if (key.type.keys != nullptr) value = fmt::format("[{}](#{})", value, key.type.keys->name);
  const bool has_default = key.fallback != kRequired && key.fallback != kNoDefault;
  return fmt::format("| `{}` | {} | {} | {} |\n", key.name, value,
                     has_default ? fmt::format("`{}`", key.fallback) : std::string(key.fallback),
                     key.help);
}

// Required keys are not marked so, since a merge or an include may supply them.
Json table_schema(const KeyTable& table) {
  Json properties = Json::object();
  for (const Key& key : table.keys) {
    properties[std::string(key.name)] = {{"description", key.help},
                                         {"anyOf", {key.type.schema(), variable_schema()}}};
  }
  Json map = {{"type", {"object", "null"}},
              {"properties", properties},
              {"patternProperties", {{"^(x-|<<$)", true}}},
              {"additionalProperties", false}};
  if (table.shorthand.empty()) return map;
  return {{"anyOf", {map, table.find(table.shorthand)->type.schema(), variable_schema()}}};
}

}  // namespace

std::vector<const KeyTable*> tables_within(const KeyTable& root) {
  std::vector<const KeyTable*> tables;
  collect_tables(root, tables);
  return tables;
}

std::string markdown_reference(const KeyTable& root) {
  std::string page;
  for (const KeyTable* table : tables_within(root)) {
    page += fmt::format("\n## {}\n\n", table->name);
    if (!table->shorthand.empty()) {
      page += fmt::format("A value without keys stands for `{}`.\n\n", table->shorthand);
    }
    if (table->base != nullptr) {
      page += fmt::format("The keys of a [{0}](#{0}), and these.\n\n", table->base->name);
    }
    page += "| Key | Value | Default | Meaning |\n|---|---|---|---|\n";
    for (const Key& key : table->keys) {
      if (table->base == nullptr || table->base->find(key.name) == nullptr) {
        page += markdown_row(key);
      }
    }
  }
  return page;
}

Json json_schema(const KeyTable& root) {
  Json definitions = Json::object();
  for (const KeyTable* table : tables_within(root)) {
    definitions[std::string(table->name)] = table_schema(*table);
  }
  return {{"$schema", "http://json-schema.org/draft-07/schema#"},
          {"title", "patc stimulus file"},
          {"allOf", {schema_reference(root)}},
          {"definitions", definitions}};
}

Json variable_schema() { return {{"type", "string"}, {"pattern", "\\{[A-Za-z_]"}}; }

Json schema_reference(const KeyTable& table) {
  return {{"$ref", fmt::format("#/definitions/{}", table.name)}};
}

}  // namespace patc
