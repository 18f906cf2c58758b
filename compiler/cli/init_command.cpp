#include <fmt/core.h>

#include "compiler/cli/command.h"
#include "compiler/files/output_file.h"
#include "compiler/files/paths.h"
#include "compiler/keys/reference.h"
#include "compiler/set/stimulus_set.h"
#include "compiler/text/encoding.h"

namespace patc {
namespace {

constexpr std::string_view kStarterSet = R"(# yaml-language-server: $schema=patc.schema.json
#
# Build:  patc build set.yaml -o card --image card.img
# Check:  patc verify card.img

arena: G6_2x10  # a known name, or the path of an arena or rig file
defaults: {levels: 16, brightness: 128}

# Ids count from 1 in this order, so add new patterns at the end. Angles are degrees, or px.
patterns:
  - name: grey
    solid: 7

  - name: grating_36
    grating: {period: 36, step: 1 px}

  - name: sine_patch
    grating: {wave: sine, period: 18, step: 1 px}
    mask: {disc: {at: [0, 0], radius: 28}}
    background: 7

  # - name: movie
  #   images: frames/  # a folder of PNG files, 200 x 40 pixels on this arena
)";

ExitStatus run_init(const std::string& folder) {
  const std::string set_path = join_path(folder, "set.yaml");
  const std::string schema_path = join_path(folder, "patc.schema.json");
  if (is_taken(set_path)) {
    throw Error(set_path + " exists already, and is left alone; name another folder");
  }
  if (!folder.empty()) make_folder(folder);
  write_whole_file(schema_path, as_bytes(to_text(json_schema(set_keys()))));
  write_whole_file(set_path, as_bytes(kStarterSet));
  fmt::print("Wrote {}, and {} for your editor. Build it with patc build.\n", printable(set_path),
             printable(schema_path));
  return ExitStatus::kOk;
}

}  // namespace

Command add_init_command(CLI::App& patc) {
  CLI::App* app = patc.add_subcommand("init", "Write a stimulus file to start from");
  const auto folder = std::make_shared<std::string>();
  app->add_option("DIR", *folder, "Where to put set.yaml and its schema (default: here)");
  return {app, [folder](Diagnostics&) { return run_init(*folder); }};
}

}  // namespace patc
