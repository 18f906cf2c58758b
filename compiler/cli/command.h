#pragma once

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <functional>

#include "compiler/text/diagnostics.h"

namespace patc {

enum class ExitStatus {
  kOk = 0,
  kFaulty = 1,  ///< The data is faulty or differs.
  kFailed = 2,  ///< The job could not be done.
};

struct Command {
  CLI::App* app;
  /// Called once the arguments are parsed; the diagnostics are printed afterwards. Throwing a
  /// DataError exits with kFaulty, and anything else with kFailed.
  std::function<ExitStatus(Diagnostics&)> run;
};

/// Each is in NAME_command.cpp.
Command add_build_command(CLI::App& patc);
Command add_init_command(CLI::App& patc);
Command add_verify_command(CLI::App& patc);
Command add_inspect_command(CLI::App& patc);
Command add_preview_command(CLI::App& patc);
Command add_diff_command(CLI::App& patc);
Command add_convert_command(CLI::App& patc);
Command add_card_command(CLI::App& patc);
Command add_arena_command(CLI::App& patc);
Command add_schema_command(CLI::App& patc);

}  // namespace patc
