#include <fmt/core.h>

#include "compiler/cli/command.h"
#include "compiler/cli/number_option.h"
#include "compiler/diff/card_comparison.h"
#include "compiler/diff/difference_picture.h"
#include "compiler/files/output_file.h"
#include "compiler/files/paths.h"
#include "compiler/files/pattern_choice.h"
#include "compiler/inspect/phrases.h"
#include "formats/core/ascii.h"
#include "formats/streams/g6_stream_file.h"

namespace patc {
namespace {

/// What git gives a diff driver for the missing side of an added or deleted file.
constexpr std::string_view kNoFile = "/dev/null";

struct DiffOptions {
  std::string a;
  std::string b;
  int tolerance = 0;
  std::optional<std::string> picture;
  bool as_json = false;
};

template <typename Result>
ExitStatus print_difference(const Result& result, const DiffOptions& options) {
  fmt::print("{}", options.as_json ? to_text(to_json(result)) : describe(result));
  return result.shows_the_same() ? ExitStatus::kOk : ExitStatus::kFaulty;
}

ExitStatus print_lone_pattern(const DiffOptions& options) {
  const bool is_added = options.a == kNoFile;
  const char* kind = is_added ? "added" : "removed";
  const auto recording = open_recording(open_file(is_added ? options.b : options.a));
  const std::string summary = fmt::format("{}: {}", kind, describe_shape(recording->info()));
  fmt::print("{}", options.as_json
                       ? to_text({{"same", false}, {"kind", kind}, {"summary", summary}})
                       : summary + "\n");
  return ExitStatus::kFaulty;
}

ExitStatus diff_cards(const DiffOptions& options) {
  for (const std::string& path : {options.a, options.b}) {
    if (is_folder(path) || is_card(path)) continue;
    throw Error(open_file(path)->name() + " is not a card; compare two patterns or two cards");
  }
  if (options.picture) throw Error("--picture shows two patterns, not two cards");
  return print_difference(compare_cards(Card(options.a), Card(options.b), options.tolerance),
                          options);
}

ExitStatus run_diff(const DiffOptions& options) {
  if (options.a == kNoFile || options.b == kNoFile) return print_lone_pattern(options);
  if (is_card(options.a) || is_card(options.b)) return diff_cards(options);
  if (options.picture) {
    refuse_to_overwrite(options.a, *options.picture);
    refuse_to_overwrite(options.b, *options.picture);
    if (!ends_with_ignoring_case(*options.picture, ".png")) {
      throw Error("--picture writes a PNG file; end its name with .png");
    }
  }
  const SharedBytes bytes_a = open_pattern_file(options.a);
  const SharedBytes bytes_b = open_pattern_file(options.b);
  auto a = open_recording(bytes_a);
  const auto b = g6::arranged_as(g6::stored_grid(*a), open_recording(bytes_b));
  a = g6::arranged_as(g6::stored_grid(*b), std::move(a));
  const RecordingPair pair{*a, *b, options.tolerance};
  const Comparison comparison = compare(pair);
  if (options.picture) {
    write_whole_file(*options.picture, encode_png(draw_difference(pair, comparison)));
  }
  return print_difference(comparison, options);
}

}  // namespace

Command add_diff_command(CLI::App& patc) {
  CLI::App* app = patc.add_subcommand("diff", "Say how two patterns or two cards differ");
  const auto options = std::make_shared<DiffOptions>();
  app->add_option("A", options->a, "A pattern, card folder or card image")->required();
  app->add_option("B", options->b, "What to compare it with")->required();
  add_ranged_number(app, "--tolerance", options->tolerance, {0, UINT16_MAX},
                    "Ignore differences of up to this many levels (default: 0)")
      ->type_name("LEVELS");
  app->add_option("--picture", options->picture, "Draw A, B and their difference")
      ->type_name("OUT.png");
  app->add_flag("--json", options->as_json, "Print JSON");
  return {app, [options](Diagnostics&) { return run_diff(*options); }};
}

}  // namespace patc
