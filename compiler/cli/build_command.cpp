#include <fmt/core.h>

#include <algorithm>

#include "compiler/build/build.h"
#include "compiler/cli/command.h"
#include "compiler/cli/terminal.h"
#include "compiler/files/paths.h"
#include "compiler/text/encoding.h"
#include "compiler/text/wording.h"

namespace patc {
namespace {

void print_built(const BuildReport& report, const std::string& folder) {
  int name_width = 0;
  for (const ManifestEntry& entry : report.entries) {
    name_width = std::max(name_width, character_count(file_name_of(entry.files[0].path)));
  }
  uint64_t total_bytes = 0;
  for (const ManifestEntry& entry : report.entries) {
    const CardFile& file = entry.files.front();
    const bool is_written = std::ranges::count(report.changes.written, file.path) > 0;
    fmt::print("{:{}}  {:>12}  {:>9}  {}\n", printable(file_name_of(file.path)), name_width,
               count_of(entry.details.value("frames", 0), "frame"), size_in_words(file.size),
               is_written ? "written" : "unchanged");
    total_bytes += file.size;
  }
  for (const std::string& path : report.changes.removed) {
    fmt::print("{}  removed\n", printable(file_name_of(path)));
  }
  fmt::print("{}, {}, in {}\n", count_of(report.entries.size(), "pattern"),
             size_in_words(total_bytes), printable(folder));
}

ExitStatus print_staleness(const CardChanges& changes, const std::string& folder) {
  for (const std::string& path : changes.written) fmt::print("stale: {}\n", printable(path));
  for (const std::string& path : changes.removed) fmt::print("left over: {}\n", printable(path));
  fmt::print("{} is {}\n", printable(folder), changes.empty() ? "up to date" : "out of date");
  return changes.empty() ? ExitStatus::kOk : ExitStatus::kFaulty;
}

ExitStatus run_build(BuildOptions options, Diagnostics& diagnostics) {
  ProgressLine progress("Compiling");
  options.on_progress = [&](uint64_t done, uint64_t total) { progress.update(done, total); };
  const std::optional<BuildReport> report = build_card_folder(options, diagnostics);
  progress.clear();
  if (!report) return ExitStatus::kFailed;
  if (options.is_dry_run) return print_staleness(report->changes, options.folder);
  print_built(*report, options.folder);
  return ExitStatus::kOk;
}

}  // namespace

Command add_build_command(CLI::App& patc) {
  CLI::App* app = patc.add_subcommand("build", "Compile a stimulus file into a card folder");
  const auto options = std::make_shared<BuildOptions>(BuildOptions{.folder = "card"});
  app->add_option("SET", options->set_path, "The stimulus file (YAML)")->required();
  app->add_option("-o,--output", options->folder, "The card folder (default: card)")
      ->type_name("DIR");
  app->add_option("--only", options->only, "Build just this pattern; may be repeated")
      ->type_name("NAME")
      ->allow_extra_args(false);
  app->add_flag("--check", options->is_dry_run, "Write nothing; exit 1 if the output is stale");
  app->add_flag("--strict", options->fails_on_warnings, "Fail on warnings");
  app->add_option("-j,--jobs", options->thread_count, "Threads (default: one for each core)")
      ->type_name("N")
      ->check(CLI::Range(1, 1024));
  return {app, [options](Diagnostics& diagnostics) { return run_build(*options, diagnostics); }};
}

}  // namespace patc
