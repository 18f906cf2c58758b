#include "compiler/set/includes.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "compiler/files/paths.h"
#include "compiler/keys/types.h"
#include "compiler/yaml/parser.h"

namespace patc {
namespace {

/// `earlier` is what an included file gave for the same key.
NodePtr merged_value(std::string_view key, const NodePtr& earlier, const NodePtr& later) {
  if (earlier->kind != later->kind) {
    if (key != "patterns") return later;
    throw InputError((later->is_list() ? earlier : later)->location, "'patterns' takes a list");
  }
  auto merged = std::make_shared<Node>(*later);
  if (key == "patterns") {
    merged->items.insert(merged->items.begin(), earlier->items.begin(), earlier->items.end());
  } else if (key == "variables" || key == "defaults") {
    std::set<std::string_view> stated;
    for (const Node::Entry& entry : later->entries) stated.insert(entry.key->text);
    for (const Node::Entry& entry : earlier->entries) {
      if (!stated.contains(entry.key->text)) merged->entries.push_back(entry);
    }
  }
  return merged;
}

class IncludeLoader {
 public:
  IncludeLoader(Diagnostics& diagnostics, std::set<std::string>& inputs)
      : context_{diagnostics, inputs} {}

  /// Adds the file's keys to the result, after those of the files that it includes.
  void load(const std::string& path) {
    context_.inputs.insert(path);
    const NodePtr root = load_yaml(path, context_.diagnostics);
    if (!root->is_map()) {
      throw InputError(root->location, "a stimulus file has the keys 'arena' and 'patterns'");
    }
    loaded_.push_back(path);
    open_.push_back(path);
    if (const NodePtr include = root->find("include")) {
      for (const NodePtr& item : as_items(include)) load_included(item);
    }
    open_.pop_back();
    result_->location = root->location;
    for (const Node::Entry& entry : root->entries) add(entry);
  }

  NodePtr result() const { return result_; }

 private:
  void load_included(const NodePtr& item) {
    const auto path = std::any_cast<std::string>(type::path().read(item, "include", context_).held);
    const auto is_it = [&](const std::string& other) { return is_same_file(other, path); };
    if (const auto first = std::ranges::find_if(open_, is_it); first != open_.end()) {
      std::string circle;
      for (auto each = first; each != open_.end(); ++each) circle += *each + " includes ";
      throw InputError(item->location, fmt::format("these files form a cycle: {}{}", circle, path));
    }
    if (std::ranges::any_of(loaded_, is_it)) return;
    if (loaded_.size() > kMaxIncludedFileCount) {
      throw InputError(item->location, fmt::format("too many files are included; the limit is {}",
                                                   kMaxIncludedFileCount));
    }
    if (!context_.diagnostics.attempt(item->location, [&] { load(path); })) throw AlreadyReported();
  }

  void add(const Node::Entry& entry) {
    const std::string& key = entry.key->text;
    if (key == "include" || key.starts_with("x-")) return;
    std::vector<Node::Entry>& entries = result_->entries;
    const auto [place, is_new] = places_.emplace(key, entries.size());
    if (is_new) return entries.push_back(entry);
    entries[place->second].value = merged_value(key, entries[place->second].value, entry.value);
  }

  ReadContext context_;
  std::vector<std::string> loaded_;
  std::vector<std::string> open_;
  /// Of each key among the result's entries.
  std::map<std::string, size_t> places_;
  std::shared_ptr<Node> result_ = std::make_shared<Node>(Node{Node::Kind::kMap});
};

}  // namespace

NodePtr load_with_includes(const std::string& path, Diagnostics& diagnostics,
                           std::set<std::string>& inputs) {
  IncludeLoader loader(diagnostics, inputs);
  loader.load(path);
  return loader.result();
}

}  // namespace patc
