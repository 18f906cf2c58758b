#include "compiler/set/pattern_name.h"

#include <fmt/core.h>

#include <map>

#include "compiler/keys/types.h"
#include "compiler/targets/c_header_encoder.h"
#include "compiler/text/encoding.h"
#include "formats/core/card_rules.h"

namespace patc {
namespace {

constexpr size_t kMaxNameBytes =
    card::kMaxFileNameBytes - std::string_view("NNN_").size() - card::kPatternExtension.size();

void check_pattern_name(const std::string& name, const Location& location) {
  constexpr std::string_view kForbidden = R"(/\:*?"<>|)";
  if (name.empty() || trim(name) != name || name.starts_with('.')) {
    throw InputError(location,
                     "a name cannot be empty, start with a dot, or start or end with a space");
  }
  if (name.find_first_of(kForbidden) != std::string::npos || printable(name) != name) {
    throw InputError(location, fmt::format("the name {} becomes a file name, so it cannot hold "
                                           "control characters or any of {}",
                                           quote(name), kForbidden));
  }
  if (name.size() > kMaxNameBytes) {
    throw InputError(location, fmt::format("this name has {} bytes, and the limit is {}: the "
                                           "controller passes over file names longer than {}",
                                           name.size(), kMaxNameBytes, card::kMaxFileNameBytes));
  }
}

}  // namespace

ValueType pattern_name_type() {
  ValueType name = type::text();
  name.read = [](const NodePtr& node, std::string_view key, const ReadContext& context) {
    Value value = type::text().read(node, key, context);
    check_pattern_name(node->text, node->location);
    return value;
  };
  return name;
}

void check_names_differ(const std::vector<NodePtr>& patterns, Diagnostics& diagnostics) {
  std::map<std::string, Location> first_uses;
  for (const NodePtr& pattern : patterns) {
    const NodePtr name = pattern->find("name");
    if (!name || !name->is_scalar()) continue;
    const Location& here = name->location;
    const auto [used, is_new] = first_uses.emplace(to_lower(name->text), here);
    if (is_new) continue;
    const Location& first = used->second;
    const bool is_repeated_item = first.file == here.file && first.offset == here.offset;
    diagnostics.error(
        here, fmt::format("the name {} is already used on line {}{}; {}", quote(name->text),
                          first.line(), first.file == here.file ? "" : " of " + first.file->path(),
                          is_repeated_item ? "put each variable of 'for_each' in it, as in bar_{az}"
                                           : "choose another"));
  }
}

void check_c_identifiers_differ(const std::vector<NodePtr>& patterns, Diagnostics& diagnostics) {
  std::map<std::string, std::string> names_by_identifier;
  for (const NodePtr& pattern : patterns) {
    const NodePtr name = pattern->find("name");
    if (!name || !name->is_scalar()) continue;
    for (const std::string& identifier : c_identifiers_of(name->text)) {
      const std::string& owner = names_by_identifier.emplace(identifier, name->text).first->second;
      if (owner == name->text) continue;
      diagnostics.error(name->location,
                        fmt::format("the C headers of {} and {} would both define {}; rename one, "
                                    "since only ASCII letters and digits tell identifiers apart",
                                    quote(owner), quote(name->text), identifier));
      break;
    }
  }
}

}  // namespace patc
