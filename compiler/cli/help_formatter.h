// The look of --help, for patc and g6-sim.
#pragma once

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <string>

namespace patc {

/// Shows an option as it is typed. CLI11 would add its types and validators, as in "N:{2,16}".
class HelpFormatter final : public CLI::Formatter {
 public:
  HelpFormatter() { column_width(kNameColumnWidth); }

  std::string make_option_opts(const CLI::Option* option) const override {
    if (option->get_positional() || option->get_type_size() == 0) return "";
    const std::string type = option->get_type_name();
    return " " + type.substr(0, type.find(":{"));
  }

  std::string make_option_desc(const CLI::Option* option) const override {
    const bool is_required_flag = option->get_required() && !option->get_positional();
    return option->get_description() + (is_required_flag ? " (required)" : "");
  }

 private:
  static constexpr size_t kNameColumnWidth = 26;
};

}  // namespace patc
