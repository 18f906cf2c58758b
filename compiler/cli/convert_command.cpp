#include <fmt/core.h>

#include "compiler/cli/command.h"
#include "compiler/cli/number_option.h"
#include "compiler/convert/convert.h"
#include "compiler/text/encoding.h"

namespace patc {

Command add_convert_command(CLI::App& patc) {
  CLI::App* app =
      patc.add_subcommand("convert", "Convert between patterns, PNG sequences and NumPy arrays");
  const auto options = std::make_shared<ConvertOptions>();
  app->add_option("IN", options->input,
                  "A pattern, a card, a .npy file, or a PNG file, folder or quoted glob")
      ->required();
  app->add_option("-o,--output", options->output,
                  "A .pat, .npy, .g6stream or .g6spi file, or a folder ending in / for PNG files")
      ->type_name("OUT")
      ->required();
  app->add_option("--arena", options->arena,
                  "A name or an arena file (default: the input's, or by its size)")
      ->type_name("ARENA");
  app->add_option("--levels", options->level_count,
                  "The number of levels (default: the input's, or 16)")
      ->type_name("2|16")
      ->check(CLI::IsMember({2, 16}));
  add_ranged_number(app, "--brightness", options->brightness, {0, UINT8_MAX},
                    "For every frame, 0 to 255 (default: the input's, or 128; 1 on G4)");
  app->add_option_function<std::string>(
         "--range",
         [options](const std::string& word) {
           options->range = word == "full" ? ArrayRange::kFull : ArrayRange::kLevels;
         },
         "Whether the values of pictures or an array span their type, or are levels")
      ->type_name("full|levels")
      ->check(CLI::IsMember({"full", "levels"}));
  app->add_option("--pattern", options->pattern, "Just this pattern of a card")
      ->type_name("ID|NAME");
  return {app, [options](Diagnostics& diagnostics) {
            fmt::print("{}: {}\n", printable(options->output), convert(*options, diagnostics));
            return ExitStatus::kOk;
          }};
}

}  // namespace patc
