#include "compiler/set/shared_seeds.h"

#include <fmt/core.h>

#include <set>

#include "compiler/text/encoding.h"

namespace patc {
namespace {

/// Empty unless the value is random. Different kinds look up different numbers.
std::string_view random_kind_of(std::string_view key, const Node& value) {
  if (key == "noise" || key == "dots" || key == "starfield") return key;
  const NodePtr wave = value.find("wave");
  return wave && equals_ignoring_case(wave->text, "random") ? "wave: random" : "";
}

void find_shared_seeds(std::string_view key, const Node& value, const SourceContext& context,
                       std::set<std::string_view>& unseeded_kinds) {
  const std::string_view kind = random_kind_of(key, value);
  if (!kind.empty() && !value.find("seed") && !unseeded_kinds.insert(kind).second) {
    context.warn(Concern::kSeed, value.location,
                 fmt::format("this has the same random numbers as another '{}' in the pattern; "
                             "give each its own 'seed', or both the same if that is meant",
                             kind));
  }
  for (const NodePtr& item : value.items) find_shared_seeds("", *item, context, unseeded_kinds);
  for (const Node::Entry& entry : value.entries) {
    find_shared_seeds(entry.key->text, *entry.value, context, unseeded_kinds);
  }
}

}  // namespace

void warn_about_shared_seeds(const Node& pattern, const SourceContext& context) {
  std::set<std::string_view> unseeded_kinds;
  find_shared_seeds("", pattern, context, unseeded_kinds);
}

}  // namespace patc
