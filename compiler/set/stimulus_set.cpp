#include "compiler/set/stimulus_set.h"

#include <fmt/core.h>

#include "compiler/keys/fields.h"
#include "compiler/keys/types.h"
#include "compiler/set/expansion.h"
#include "compiler/set/includes.h"
#include "compiler/set/memory_budget.h"
#include "compiler/set/pattern_name.h"
#include "compiler/set/pattern_reader.h"
#include "compiler/targets/target_keys.h"
#include "formats/core/card_rules.h"

namespace patc {
namespace {

template <typename Keep>
NodePtr with_keys_where(const Node& map, Keep keep) {
  auto kept = std::make_shared<Node>(map);
  std::erase_if(kept->entries, [&](const Node::Entry& entry) { return !keep(entry.key->text); });
  return kept;
}

std::vector<NodePtr> list_patterns(const NodePtr& list, Expander& expander,
                                   Diagnostics& diagnostics) {
  if (!list->is_list() || list->items.empty()) {
    throw InputError(list->location,
                     "'patterns' takes a list of at least one pattern, each starting '- name:'");
  }
  std::vector<NodePtr> items;
  double count = 0;
  for (const NodePtr& item : list->items) {
    if (diagnostics.attempt(item->location, [&] { count += expander.count_items(item); })) {
      items.push_back(item);
    }
    if (count > card::kMaxPatternCount) {
      throw InputError(item->location,
                       fmt::format("with this there are {:.6g} patterns, and the limit is {}: a "
                                   "controller holds no more",
                                   count, card::kMaxPatternCount));
    }
  }
  std::vector<NodePtr> patterns;
  for (const NodePtr& item : items) {
    diagnostics.attempt(item->location, [&] {
      for (NodePtr& pattern : expander.expand_item(item)) patterns.push_back(std::move(pattern));
    });
  }
  return patterns;
}

/// Patterns are expanded later, one at a time, so that each can report its own faults.
NodePtr with_settings_expanded(const Node& root, Expander& expander) {
  auto expanded = std::make_shared<Node>(root);
  for (auto& [key, value] : expanded->entries) {
    if (key->text != "patterns" && key->text != "variables") value = expander.expand(value);
  }
  return expanded;
}

void read_set_keys(const Node& written, Diagnostics& diagnostics, StimulusSet& set) {
  Expander expander(written.find("variables"));
  const NodePtr root = with_settings_expanded(written, expander);
  ReadContext reading{diagnostics, set.inputs};
  const Fields fields(root, set_keys(), reading);

  const NodePtr keys_of_target =
      with_keys_where(*root, [](auto& key) { return target_keys().find(key) != nullptr; });
  const bool has_target = diagnostics.attempt(root->location, [&] {
    if (keys_of_target->entries.empty()) fields.require_valid();  // Perhaps it is only misspelt.
    set.target = read_target(keys_of_target, reading);
  });
  if (!has_target) set.target = stand_in_target(*keys_of_target);
  reading.pitch_rad = set.target->display().pitch_rad;
  reading.level_count = set.target->traits().level_counts.back();

  PatternScope scope{reading, *set.target, !has_target};
  if (const NodePtr luminance = root->find("luminance"); luminance && has_target) {
    diagnostics.attempt(luminance->location, [&] {
      scope.response = read_panel_response(luminance, *set.target, reading);
    });
  }
  const NodePtr defaults = root->find("defaults");
  if (defaults) {
    diagnostics.attempt(defaults->location,
                        [&] { Fields(defaults, defaults_keys(), reading).require_valid(); });
  }
  if (!fields.is_stated("patterns")) return;
  std::vector<NodePtr> nodes =
      list_patterns(fields.get<NodePtr>("patterns"), expander, diagnostics);
  check_names_differ(nodes, diagnostics);
  if (set.target->traits().writes_c_header) check_c_identifiers_differ(nodes, diagnostics);
  MemoryBudget budget(set.target->display(), reading);
  for (NodePtr& node : nodes) {
    node = with_defaults(node, defaults);
    budget.add_pattern(*node);
  }
  for (const NodePtr& node : nodes) {
    diagnostics.attempt(node->location, [&] { set.patterns.push_back(read_pattern(node, scope)); });
  }
  if (set.patterns.size() != nodes.size()) throw AlreadyReported();
}

}  // namespace

const KeyTable& set_keys() {
  static const KeyTable table = [] {
    KeyTable keys = target_keys();
    for (Key& key : keys.keys) key.type = type::deferred(key.type);
    ValueType patterns = type::deferred(type::one_or_list(type::map(pattern_keys())));
    patterns.description = "list";
    keys.keys.push_back({"patterns", patterns, kRequired,
                         "The patterns, which get their ids in this order, from 1."});
    keys.keys.push_back({"defaults", type::deferred(type::map(defaults_keys())), kNoDefault,
                         "Keys for every pattern that does not state them."});
    keys.add({{"variables",
               type::deferred({"names with values",
                               [] {
                                 return Json{{"type", "object"}};
                               }}),
               kNoDefault, "Each stands wherever `{name}` is written."},
              {"include", type::one_or_list(type::path()), kNoDefault,
               "Other stimulus files. Their patterns come first, and this file's keys win."},
              {"luminance", type::deferred(type::map(luminance_keys())), kNoDefault,
               "How the panel's light depends on its level. Levels then stand for even steps of "
               "light."}});
    return keys;
  }();
  return table;
}

std::optional<StimulusSet> read_stimulus_set(const std::string& path, Diagnostics& diagnostics) {
  StimulusSet set{.inputs = {path}};
  const bool is_read = diagnostics.attempt({}, [&] {
    read_set_keys(*load_with_includes(path, diagnostics, set.inputs), diagnostics, set);
  });
  if (is_read && diagnostics.error_count() == 0) return set;
  if (diagnostics.error_count() == 0) diagnostics.error({}, "too many warnings to go on");
  return std::nullopt;
}

}  // namespace patc
