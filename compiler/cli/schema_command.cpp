#include <fmt/core.h>

#include "compiler/cli/command.h"
#include "compiler/keys/reference.h"
#include "compiler/set/stimulus_set.h"

namespace patc {

Command add_schema_command(CLI::App& patc) {
  return {patc.add_subcommand("schema", "Print the JSON Schema of stimulus files, for editors"),
          [](Diagnostics&) {
            fmt::print("{}", to_text(json_schema(set_keys())));
            return ExitStatus::kOk;
          }};
}

}  // namespace patc
