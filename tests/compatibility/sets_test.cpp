// Sets that once built must keep building to the same bytes. docs/testing.md has the rule.
#include <gmock/gmock.h>

#include <sstream>

#include "compiler/files/content_hash.h"
#include "compiler/files/paths.h"
#include "compiler/keys/reference.h"
#include "compiler/set/stimulus_set.h"
#include "compiler/yaml/parser.h"
#include "tests/support/locations.h"
#include "tests/support/process.h"

namespace patc::test {
namespace {

using Names = std::set<std::string>;

std::vector<std::string> frozen_set_paths() {
  return list_paths(source_path("tests/compatibility/sets"), ".set.yaml");
}

std::string without(const Names& names, const Names& others) {
  std::string lines;
  for (const std::string& name : names) lines += others.contains(name) ? "" : name + "\n";
  return lines;
}

/// Such as "disc.radius". A key of a base table goes by that table's name.
std::string full_name(const KeyTable& table, std::string_view key) {
  if (table.base != nullptr && table.base->find(key) != nullptr) return full_name(*table.base, key);
  return std::string(table.name) + "." + std::string(key);
}

void collect_used_keys(const Node& node, const KeyTable& table, Names& used) {
  for (const NodePtr& item : node.items) collect_used_keys(*item, table, used);
  for (const Node::Entry& entry : node.entries) {
    const Key* key = table.find(entry.key->text);
    if (key == nullptr) continue;
    used.insert(full_name(table, key->name));
    if (key->type.keys != nullptr) collect_used_keys(*entry.value, *key->type.keys, used);
  }
}

TEST(FrozenSets, BuildToTheSameBytes) {
  const TempDir dir;
  Names built;
  for (const std::string& set : frozen_set_paths()) {
    const std::string name = file_name_of(set);
    const Outcome outcome = run_patc({"build", set, "-o", dir.path(name)});
    ASSERT_EQ(outcome.status, 0) << outcome;
    for (const std::string& folder : list_paths(dir.path(name))) {
      if (!is_folder(folder)) continue;
      for (const std::string& file : list_paths(folder)) {
        const std::string hash = content_hash_of(*open_file(file));
        built.insert(hash.substr(hash.size() - 16) + " " + file.substr(dir.path().size() + 1));
      }
    }
  }
  Names recorded;
  std::istringstream lines(read_text(source_path("tests/compatibility/hashes.txt")));
  for (std::string line; std::getline(lines, line);) recorded.insert(line);
  EXPECT_TRUE(built == recorded) << "These have changed, and must not:\n"
                                 << without(recorded, built) << "These are not in hashes.txt:\n"
                                 << without(built, recorded);
}

TEST(FrozenSets, UseEveryKey) {
  Names declared;
  for (const KeyTable* table : tables_within(set_keys())) {
    for (const Key& key : table->keys) declared.insert(full_name(*table, key.name));
  }
  Names used;
  for (const std::string& set : frozen_set_paths()) {
    Diagnostics diagnostics;
    collect_used_keys(*load_yaml(set, diagnostics), set_keys(), used);
  }
  ASSERT_THAT(declared, testing::Contains("grating.period"));
  EXPECT_EQ(without(declared, used), "") << "Add a pattern or a set that uses each of these keys.";
}

}  // namespace
}  // namespace patc::test
