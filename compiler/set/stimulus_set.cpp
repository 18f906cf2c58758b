#include "compiler/set/stimulus_set.h"

#include <fmt/core.h>

#include <map>

#include "compiler/keys/fields.h"
#include "compiler/keys/types.h"
#include "compiler/set/pattern_reader.h"
#include "compiler/targets/target_keys.h"
#include "compiler/text/encoding.h"
#include "compiler/yaml/parser.h"
#include "formats/core/card_rules.h"

namespace patc {
namespace {

template <typename Keep>
NodePtr with_keys_where(const Node& map, Keep keep) {
  auto kept = std::make_shared<Node>(map);
  std::erase_if(kept->entries, [&](const Node::Entry& entry) { return !keep(entry.key->text); });
  return kept;
}

std::vector<NodePtr> list_patterns(const NodePtr& list) {
  if (!list->is_list() || list->items.empty()) {
    throw InputError(list->location,
                     "'patterns' takes a list of at least one pattern, each starting '- name:'");
  }
  if (list->items.size() > card::kMaxPatternCount) {
    throw InputError(list->items[card::kMaxPatternCount]->location,
                     fmt::format("there are {} patterns, and the limit is {}: a controller holds "
                                 "no more",
                                 list->items.size(), card::kMaxPatternCount));
  }
  return list->items;
}

/// Protocols choose patterns by name, and FAT ignores letter case.
void check_names_differ(const std::vector<NodePtr>& patterns, Diagnostics& diagnostics) {
  std::map<std::string, int> first_lines;
  for (const NodePtr& pattern : patterns) {
    const NodePtr name = pattern->find("name");
    if (!name || !name->is_scalar()) continue;
    const auto [first, is_new] = first_lines.emplace(to_lower(name->text), name->location.line());
    if (!is_new) {
      diagnostics.error(name->location,
                        fmt::format("the name {} is already used on line {}; choose another",
                                    quote(name->text), first->second));
    }
  }
}

void read_set_keys(const NodePtr& root, Diagnostics& diagnostics, StimulusSet& set) {
  if (!root->is_map()) {
    throw InputError(root->location, "a stimulus file has the keys 'arena' and 'patterns'");
  }
  ReadContext reading{diagnostics, set.inputs};
  // Keys that start with x- are the user's own, a place for anchors.
  const Fields fields(with_keys_where(*root, [](auto& key) { return !key.starts_with("x-"); }),
                      set_keys(), reading);

  const NodePtr keys_of_target =
      with_keys_where(*root, [](auto& key) { return target_keys().find(key) != nullptr; });
  const bool has_target = diagnostics.attempt(root->location, [&] {
    if (keys_of_target->entries.empty()) fields.require_valid();  // Perhaps it is only misspelt.
    set.target = read_target(keys_of_target, reading);
  });
  if (!has_target) set.target = stand_in_target();
  reading.pitch_rad = set.target->display().pitch_rad;
  reading.level_count = set.target->traits().level_counts.back();

  const PatternScope scope{reading, *set.target, !has_target, root->find("defaults")};
  if (scope.defaults) {
    diagnostics.attempt(scope.defaults->location,
                        [&] { Fields(scope.defaults, defaults_keys(), reading).require_valid(); });
  }
  if (!fields.is_stated("patterns")) return;
  const std::vector<NodePtr> nodes = list_patterns(fields.get<NodePtr>("patterns"));
  check_names_differ(nodes, diagnostics);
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
    return keys;
  }();
  return table;
}

std::optional<StimulusSet> read_stimulus_set(const std::string& path, Diagnostics& diagnostics) {
  StimulusSet set{.inputs = {path}};
  const bool is_read = diagnostics.attempt(
      {}, [&] { read_set_keys(load_yaml(path, diagnostics), diagnostics, set); });
  if (is_read && diagnostics.error_count() == 0) return set;
  if (diagnostics.error_count() == 0) diagnostics.error({}, "too many warnings to go on");
  return std::nullopt;
}

}  // namespace patc
