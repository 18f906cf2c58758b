#include <fmt/core.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <sstream>
#include <vector>

#include "compiler/cli/command.h"
#include "compiler/cli/help_formatter.h"
#include "compiler/cli/terminal.h"
#include "compiler/cli/vector_unit.h"
#include "compiler/text/encoding.h"
#include "compiler/text/wording.h"

namespace patc {
namespace {

ExitStatus run_reporting_failures(const std::function<ExitStatus()>& run,
                                  Diagnostics& diagnostics) {
  try {
    const ExitStatus status = run();
    if (std::fflush(stdout) != 0) throw_system_error("write to", "standard output");
    return status;
  } catch (const AlreadyReported&) {
  } catch (const InputError& failure) {
    diagnostics.error(failure.location(), failure.what());
  } catch (const DataError& failure) {
    diagnostics.error({}, failure.what());
    return ExitStatus::kFaulty;
  } catch (const std::bad_alloc&) {
    diagnostics.error({}, "out of memory");
  } catch (const std::system_error& failure) {
    // {fmt} would only say "cannot write to file".
    diagnostics.error({}, std::ferror(stdout) != 0
                              ? "cannot write to standard output: " + failure.code().message()
                              : failure.what());
  } catch (const std::exception& failure) {
    diagnostics.error({}, failure.what());
  }
  return ExitStatus::kFailed;
}

/// CLI11 would only say that a subcommand is required.
std::string describe_usage_error(const CLI::App& patc, const CLI::ParseError& failure,
                                 const std::vector<Command>& commands) {
  std::string typed;
  for (const CLI::App* app = &patc; !app->get_subcommands().empty();) {
    app = app->get_subcommands().front();
    typed += app->get_name() + " ";
  }
  if (!typed.empty()) return fmt::format("{}; see patc {}--help", failure.what(), typed);
  Words names;
  for (const Command& command : commands) names.push_back(command.app->get_name());
  if (patc.remaining().empty()) return "name a command: " + either_of(names);
  const std::string word = patc.remaining().front();
  return fmt::format("unknown command {}; {}", quote(word), suggest(word, names));
}

ExitStatus run_patc(int argc, char** argv, Diagnostics& diagnostics) {
  CLI::App patc("Compiles and checks stimuli for LED arenas.", "patc");
  patc.set_version_flag("--version", "patc " PATC_VERSION);
  patc.formatter(std::make_shared<HelpFormatter>());
  patc.require_subcommand(1);
  patc.footer(
      "Exit status: 0 all is well; 1 the data is faulty or differs; 2 the job could not be "
      "done.");
  // --help lists them in this order.
  const std::vector<Command> commands = {add_build_command(patc),   add_init_command(patc),
                                         add_verify_command(patc),  add_inspect_command(patc),
                                         add_preview_command(patc), add_diff_command(patc),
                                         add_convert_command(patc), add_card_command(patc),
                                         add_arena_command(patc),   add_schema_command(patc)};

  try {
    patc.parse(argc, argv);
  } catch (const CLI::ParseError& failure) {
    const auto print_help_or_version = [&] {
      std::ostringstream text;
      patc.exit(failure, text);
      fmt::print("{}", text.str());
      return ExitStatus::kOk;
    };
    if (failure.get_exit_code() == 0) {
      return run_reporting_failures(print_help_or_version, diagnostics);
    }
    diagnostics.error({}, describe_usage_error(patc, failure, commands));
    return ExitStatus::kFailed;
  }
  const auto chosen = std::ranges::find_if(commands, [](auto& each) { return each.app->parsed(); });
  const auto run_chosen = [&] {
    const char* vector_unit = std::getenv("PATC_SIMD");
    select_vector_unit(vector_unit != nullptr ? vector_unit : "");
    return chosen->run(diagnostics);
  };
  return run_reporting_failures(run_chosen, diagnostics);
}

}  // namespace
}  // namespace patc

int main(int argc, char** argv) {
  // A closed pipe or a file size limit then fails a write, which is reported and cleaned up after.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  patc::Diagnostics diagnostics;
  const patc::ExitStatus status = patc::run_patc(argc, argv, diagnostics);
  std::fputs(diagnostics.render(patc::wants_colour(stderr)).c_str(), stderr);
  return static_cast<int>(status);
}
