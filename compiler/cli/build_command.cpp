#include <fmt/core.h>

#include <algorithm>

#include "compiler/build/build.h"
#include "compiler/card/image_file.h"
#include "compiler/cli/command.h"
#include "compiler/cli/number_option.h"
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

ExitStatus print_staleness(const BuildReport& report, const BuildOptions& options) {
  const CardChanges& changes = report.changes;
  for (const std::string& path : changes.written) fmt::print("stale: {}\n", printable(path));
  for (const std::string& path : changes.removed) fmt::print("left over: {}\n", printable(path));
  const auto print_state = [](const std::string& path, bool is_stale) {
    fmt::print("{} is {}\n", printable(path), is_stale ? "out of date" : "up to date");
  };
  print_state(options.folder, !changes.empty());
  if (!options.image.empty()) print_state(options.image, report.is_image_changed);
  return changes.empty() && !report.is_image_changed ? ExitStatus::kOk : ExitStatus::kFaulty;
}

/// An unset shell variable would otherwise drop an output without a word.
void check_not_empty(const std::string& path) {
  if (path.empty()) throw CLI::ValidationError("the path is empty");
}

ExitStatus run_build(BuildOptions options, Diagnostics& diagnostics) {
  ProgressLine progress("Compiling");
  options.on_progress = [&](uint64_t done, uint64_t total) { progress.update(done, total); };
  const std::optional<BuildReport> report = build_card_folder(options, diagnostics);
  progress.clear();
  if (!report) return ExitStatus::kFailed;
  if (options.is_dry_run) return print_staleness(*report, options);
  print_built(*report, options.folder);
  if (!options.image.empty()) {
    fmt::print("card image {} {}\n", printable(options.image),
               report->is_image_changed ? "written" : "unchanged");
  }
  return ExitStatus::kOk;
}

}  // namespace

Command add_build_command(CLI::App& patc) {
  CLI::App* app = patc.add_subcommand(
      "build", "Compile a stimulus file into a card folder, and perhaps an image");
  const auto options = std::make_shared<BuildOptions>(BuildOptions{.folder = "card"});
  app->add_option("SET", options->set_path, "The stimulus file (YAML)")->required();
  app->add_option("-o,--output", options->folder, "The card folder (default: card)")
      ->type_name("DIR");
  CLI::Option* image = app->add_option("--image", options->image,
                                       "Also write a card image; compressed if it ends in .gz")
                           ->type_name("CARD.img")
                           ->each(check_not_empty);
  const auto size = std::make_shared<std::optional<std::string>>();
  app->add_option("--size", *size,
                  "The image's size, such as 8G or 7.9GB (default: as small as is useful)")
      ->type_name("SIZE")
      ->needs(image);
  app->add_option("--only", options->only, "Build just this pattern; may be repeated")
      ->type_name("NAME")
      ->allow_extra_args(false);
  app->add_flag("--check", options->is_dry_run, "Write nothing; exit 1 if the output is stale");
  app->add_flag("--strict", options->fails_on_warnings, "Fail on warnings, and write nothing");
  app->add_option("--depfile", options->depfile, "List the inputs here, for Make or Ninja")
      ->type_name("FILE")
      ->each(check_not_empty);
  add_ranged_number(app, "-j,--jobs", options->thread_count, {1, 1024},
                    "Use this many threads (default: one for each core)");
  return {app, [options, size](Diagnostics& diagnostics) {
            if (*size) options->image_bytes = parse_image_size(**size);
            return run_build(*options, diagnostics);
          }};
}

}  // namespace patc
