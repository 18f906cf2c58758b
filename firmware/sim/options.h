// The command line of g6-sim.
#pragma once

#include <optional>
#include <string>

#include "formats/core/g6_arenas.h"
#include "formats/core/g6_commands.h"

namespace patc::sim {

struct Options {
  std::string card_path;
  const g6::Arena* arena = nullptr;
  g6::CommandSet commands = g6::CommandSet::kCurrent;
  std::string bind_address = "127.0.0.1";
  uint16_t port = g6::kControllerPort;
  std::optional<uint16_t> web_port;
  std::optional<std::string> pty_link_path;
  std::optional<std::string> record_path;
  int analog_in_mv = 0;
};

/// Nothing once it has printed the help or the version. Throws Error.
std::optional<Options> parse_options(int argc, char** argv);

}  // namespace patc::sim
