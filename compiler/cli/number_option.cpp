#include "compiler/cli/number_option.h"

#include <fmt/core.h>

#include <cmath>

#include "compiler/text/encoding.h"
#include "compiler/text/number.h"

namespace patc {

double parse_ranged_number(const std::string& option, const std::string& text, NumberRange range) {
  const auto number = parse_quantity(text);
  if (!number || !number->unit.empty() || number->value < range.min || number->value > range.max ||
      (range.is_whole && number->value != std::floor(number->value))) {
    throw CLI::ValidationError(fmt::format("{} takes a {}number from {} to {}, not {}", option,
                                           range.is_whole ? "whole " : "", range.min, range.max,
                                           quote(text)));
  }
  return number->value;
}

}  // namespace patc
