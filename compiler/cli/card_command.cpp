#include <fmt/core.h>

#include "compiler/card/card_maker.h"
#include "compiler/card/image_file.h"
#include "compiler/cli/command.h"
#include "compiler/text/encoding.h"
#include "compiler/text/wording.h"

namespace patc {

Command add_card_command(CLI::App& patc) {
  struct Options {
    CardOptions card;
    std::optional<std::string> size;
  };
  CLI::App* app = patc.add_subcommand("card", "Make an SD card image of compiled patterns");
  const auto options = std::make_shared<Options>();
  app->add_option("PATH", options->card.paths,
                  "Patterns, folders of them, card folders or card images")
      ->required();
  app->add_option("-o,--output", options->card.image, "The image; compressed if it ends in .gz")
      ->type_name("CARD.img")
      ->required();
  app->add_option("--size", options->size,
                  "The image's size, such as 8G or 7.9GB (default: as small as is useful)")
      ->type_name("SIZE");
  return {app, [options](Diagnostics& diagnostics) {
            if (options->size) options->card.image_bytes = parse_image_size(*options->size);
            const MadeCard made = make_card_image(options->card, diagnostics);
            int id = 0;
            for (const std::string& name : made.file_names) {
              fmt::print("{:3}  {}\n", ++id, printable(name));
            }
            fmt::print("{} in {}, a card image of {}\n", count_of(id, "pattern"),
                       printable(options->card.image), size_in_words(made.image_bytes));
            return ExitStatus::kOk;
          }};
}

}  // namespace patc
