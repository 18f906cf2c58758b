#include "firmware/sim/options.h"

#include <fmt/core.h>

#include <charconv>
#include <cmath>

#include "compiler/cli/help_formatter.h"
#include "compiler/text/encoding.h"
#include "compiler/text/wording.h"
#include "firmware/controller/ports.h"
#include "formats/io/error.h"

namespace patc::sim {
namespace {

const g6::Arena* find_drivable_arena(const std::string& name) {
  Words names;
  for (const g6::Arena& arena : g6::kArenas) {
    if (!g6::fits_board(arena.rows, arena.circle_cols)) continue;
    if (&arena == g6::find_arena(name)) return &arena;
    names.push_back(arena.name);
  }
  throw Error(fmt::format("the controller cannot drive the arena {}; use {}", quote(name),
                          either_of(names)));
}

int to_millivolts(double volts) {
  const double level_mv = std::round(volts * 1000);
  if (std::isnan(level_mv) || std::abs(level_mv) > controller::kMaxAnalogInMv) {
    throw Error(fmt::format("--ain must be from -10 to 10 volts, not {}", volts));
  }
  return static_cast<int>(level_mv);
}

/// CLI11's own numbers would take "08080" for octal.
uint16_t to_port(std::string_view option, const std::string& text) {
  uint16_t port = 0;
  const char* end = text.data() + text.size();
  const auto parsed = std::from_chars(text.data(), end, port);
  if (parsed.ec != std::errc() || parsed.ptr != end) {
    throw Error(fmt::format("{} takes a port from 0 to 65535, not {}", option, quote(text)));
  }
  return port;
}

}  // namespace

std::optional<Options> parse_options(int argc, char** argv) {
  Options options;
  std::string arena_name = "G6_2x10";
  std::string command_set = "current";
  std::string port = std::to_string(options.port);
  std::optional<std::string> web_port;
  double volts = 0;

  CLI::App app("The G6 arena controller's firmware on a PC, with modelled panels.", "g6-sim");
  app.formatter(std::make_shared<HelpFormatter>());
  app.set_version_flag("--version", "g6-sim " PATC_VERSION);
  app.add_option("--card", options.card_path,
                 "A card folder, which hosts may change, or an image, which is only read")
      ->type_name("DIR|CARD.img")
      ->required();
  app.add_option("--arena", arena_name,
                 "G6_2x10, G6_2x8of10, G6_3x10 or G6_4x10 (default: G6_2x10)")
      ->type_name("NAME");
  app.add_option("--port", port, "The TCP port; 0 picks a free one (default: 62222)")
      ->type_name("PORT");
  app.add_option("--bind", options.bind_address, "The IP address to listen on (default: 127.0.0.1)")
      ->type_name("ADDRESS");
  app.add_option("--pty", options.pty_link_path, "Also serve a serial port, linked from this path")
      ->type_name("LINK");
  app.add_option("--web", web_port, "Serve the browser console on 127.0.0.1; 0 picks a free port")
      ->type_name("PORT");
  app.add_option("--ain", volts, "The level of analog input 1, -10 to 10 (default: 0)")
      ->type_name("VOLTS");
  app.add_option("--record", options.record_path, "On exit, write each new picture that was shown")
      ->type_name("OUT.pat");
  app.add_option("--command-set", command_set, "The generation of the protocol (default: current)")
      ->type_name("current|first")
      ->check(CLI::IsMember({"current", "first"}));
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& failure) {
    if (failure.get_exit_code() != 0) {
      throw Error(fmt::format("{}; see g6-sim --help", failure.what()));
    }
    app.exit(failure);
    return std::nullopt;
  }

  options.arena = find_drivable_arena(arena_name);
  options.port = to_port("--port", port);
  if (web_port) options.web_port = to_port("--web", *web_port);
  options.analog_in_mv = to_millivolts(volts);
  if (command_set == "first") options.commands = g6::CommandSet::kFirst;
  return options;
}

}  // namespace patc::sim
