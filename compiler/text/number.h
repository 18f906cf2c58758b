#pragma once

#include <optional>
#include <string_view>

namespace patc {

struct Quantity {
  double value = 0;
  std::string_view unit;  ///< Whatever follows the number, trimmed.
};

/// Reads the finite number that `text` starts with, whatever the locale. Leading zeros do not make
/// it octal; 0x makes it hexadecimal.
std::optional<Quantity> parse_quantity(std::string_view text);

}  // namespace patc
