#include <fmt/core.h>

#include "compiler/cli/command.h"
#include "compiler/text/json.h"
#include "formats/recording/recording.h"

namespace patc {

Command add_inspect_command(CLI::App& patc) {
  struct Options {
    std::string path;
    bool as_json = false;
  };
  CLI::App* app = patc.add_subcommand("inspect", "Describe a pattern");
  const auto options = std::make_shared<Options>();
  app->add_option("PATH", options->path, "A pattern")->required();
  app->add_flag("--json", options->as_json, "Print JSON");
  return {app, [options](Diagnostics&) {
            const RecordingInfo info = open_recording(open_file(options->path))->info();
            const Json json = {{"format", info.format},      {"revision", info.revision},
                               {"frames", info.frame_count}, {"rows", info.panel_rows},
                               {"cols", info.panel_cols},    {"levels", info.level_count},
                               {"arena_id", info.arena_id}};
            if (options->as_json) {
              fmt::print("{}", to_text(json));
            } else {
              for (const auto& item : json.items()) {
                fmt::print("{:10}{}\n", item.key(), item.value().dump());
              }
            }
            return ExitStatus::kOk;
          }};
}

}  // namespace patc
