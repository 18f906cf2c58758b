// Options that take a number. CLI11's own would take "010" for octal, and let "nan" through a
// range.
#pragma once

#include <string>

#include "compiler/cli/command.h"

namespace patc {

struct NumberRange {
  double min = 0;
  double max = 0;
  bool is_whole = true;
};

/// Throws CLI::ValidationError, which names `option` and the range.
double parse_ranged_number(const std::string& option, const std::string& text, NumberRange range);

/// `value` is a number or an optional one, which can hold all of `range` and outlives the parsing.
template <typename Number>
CLI::Option* add_ranged_number(CLI::App* app, const std::string& names, Number& value,
                               NumberRange range, const std::string& help) {
  const std::string long_name = names.substr(names.rfind(',') + 1);
  const auto store = [&value, long_name, range](const std::string& text) {
    value = static_cast<Number>(parse_ranged_number(long_name, text, range));
  };
  return app->add_option_function<std::string>(names, store, help)->type_name("N");
}

}  // namespace patc
