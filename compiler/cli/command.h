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

}  // namespace patc
