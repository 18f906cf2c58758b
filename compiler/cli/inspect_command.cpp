#include <fmt/core.h>

#include "compiler/cli/command.h"
#include "compiler/cli/number_option.h"
#include "compiler/files/pattern_choice.h"
#include "compiler/inspect/card_table.h"
#include "compiler/inspect/close_up.h"
#include "compiler/inspect/inspection.h"

namespace patc {
namespace {

struct InspectOptions {
  std::string path;
  std::optional<std::string> pattern;
  std::optional<int> frame;
  std::optional<int> panel;
  bool as_json = false;
};

ExitStatus run_inspect(const InspectOptions& options) {
  const auto print = [&](const auto& report) {
    fmt::print("{}", options.as_json ? to_text(to_json(report)) : describe(report));
    return report.faults.empty() ? ExitStatus::kOk : ExitStatus::kFaulty;
  };
  const bool wants_close_up = options.frame || options.panel;
  if (!options.pattern && !wants_close_up && is_card(options.path)) {
    const CardInspection card = inspect_card(Card(options.path));
    fmt::print("{}", options.as_json ? to_text(card.json) : card.table);
    return card.has_damage ? ExitStatus::kFaulty : ExitStatus::kOk;
  }
  const SharedBytes bytes = open_chosen_pattern(options.path, options.pattern);
  if (wants_close_up) return print(take_close_up(bytes, options.frame.value_or(0), options.panel));
  const Inspection inspection = inspect(bytes);
  if (!inspection.recording) throw DataError(bytes->name() + ": " + inspection.faults.front());
  return print(inspection);
}

}  // namespace

Command add_inspect_command(CLI::App& patc) {
  CLI::App* app = patc.add_subcommand("inspect", "Describe and measure a pattern or a card");
  const auto options = std::make_shared<InspectOptions>();
  app->add_option("PATH", options->path, "A pattern, card folder or card image")->required();
  app->add_option("--pattern", options->pattern, "Just this pattern of a card")
      ->type_name("ID|NAME");
  add_ranged_number(app, "--frame", options->frame, {0, INT32_MAX},
                    "Show the levels and bytes of this frame, counted from 0");
  add_ranged_number(app, "--panel", options->panel, {0, UINT8_MAX},
                    "Show just this panel of the frame; 0 is at the bottom left");
  app->add_flag("--json", options->as_json, "Print JSON");
  return {app, [options](Diagnostics&) { return run_inspect(*options); }};
}

}  // namespace patc
