#include "compiler/set/pattern_name.h"

#include <fmt/core.h>

#include "compiler/keys/types.h"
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

}  // namespace patc
