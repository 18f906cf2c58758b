#include <fmt/core.h>

#include "compiler/cli/command.h"
#include "compiler/files/paths.h"
#include "compiler/text/encoding.h"
#include "compiler/text/wording.h"
#include "formats/core/card_rules.h"
#include "formats/recording/recording.h"

namespace patc {
namespace {

std::vector<std::string> pattern_paths(const std::string& path) {
  if (!is_folder(path)) return {path};
  const std::string inner = join_path(path, card::kPatternFolder);
  const std::string folder = is_folder(inner) ? inner : path;
  std::vector<std::string> paths;
  for (const std::string& name : list_folder(folder)) {
    if (card::is_listed(name)) paths.push_back(join_path(folder, name));
  }
  if (paths.empty()) throw Error("there are no patterns in " + folder);
  return paths;
}

bool verify_file(const std::string& path) {
  FaultList faults;
  const auto recording = try_open_recording(open_file(path), faults);
  if (recording) {
    if (!recording->info().is_current_revision) {
      faults.add({Fault::Kind::kHeader,
                  fmt::format("controllers reject this revision, {}", recording->info().revision)});
    }
    recording->check_frames(faults);
  }
  for (const Fault& fault : faults.kept())
    fmt::print("{}: {}\n", printable(path), fault.describe());
  if (faults.empty()) {
    fmt::print("{}: ok, {}\n", printable(path), count_of(recording->info().frame_count, "frame"));
  }
  return faults.empty();
}

}  // namespace

Command add_verify_command(CLI::App& patc) {
  CLI::App* app = patc.add_subcommand("verify", "Check patterns and card folders");
  const auto paths = std::make_shared<std::vector<std::string>>();
  app->add_option("PATH", *paths, "A pattern or a card folder")->required();
  return {app, [paths](Diagnostics& diagnostics) {
            bool all_good = true;
            for (const std::string& path : *paths) {
              diagnostics.attempt({}, [&] {
                for (const std::string& file : pattern_paths(path)) all_good &= verify_file(file);
              });
            }
            if (diagnostics.error_count() > 0) return ExitStatus::kFailed;
            return all_good ? ExitStatus::kOk : ExitStatus::kFaulty;
          }};
}

}  // namespace patc
