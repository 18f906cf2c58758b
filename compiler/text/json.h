#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <string>

namespace patc {

using Json = nlohmann::ordered_json;

/// Indented and ending in a newline. It is all ASCII, so safe on a terminal; bytes of a name that
/// are not UTF-8 become U+FFFD.
std::string to_text(const Json& json);

/// Rounds off the noise that converting units leaves, so that 20 px is recorded as 36 degrees.
double rounded_for_manifest(double value);

template <typename T>
Json value_or_null(const std::optional<T>& value) {
  return value ? Json(*value) : Json();
}

}  // namespace patc
