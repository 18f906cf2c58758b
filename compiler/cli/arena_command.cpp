#include <fmt/core.h>

#include <optional>

#include "compiler/arena/actions.h"
#include "compiler/arena/pull.h"
#include "compiler/arena/push.h"
#include "compiler/arena/reports.h"
#include "compiler/cli/command.h"
#include "compiler/cli/number_option.h"
#include "compiler/cli/terminal.h"
#include "compiler/text/encoding.h"
#include "compiler/text/wording.h"

namespace patc {
namespace {

struct ArenaArguments {
  client::Address address;
  client::PlayRequest play;
  client::StreamRequest stream;
  std::optional<double> frame;
  std::string card_path;
  bool deletes_extras = false;
};

/// A progress line that follows a transfer from file to file.
class TransferLine {
 public:
  void operator()(const std::string& task, uint64_t done_bytes, uint64_t total_bytes) {
    if (!line_ || task != task_) line_.emplace(task_ = task);
    line_->update(done_bytes, total_bytes);
  }
  void clear() { line_.reset(); }

 private:
  std::string task_;
  std::optional<ProgressLine> line_;
};

void get_past_cut_upload(client::Controller& controller) {
  try {
    controller.command_set();
  } catch (const client::NoAnswer&) {
    if (!controller.link().is_serial()) throw;
    std::fputs("no answer; waiting up to 37 s for the controller to drop an unfinished upload\n",
               stderr);
    controller.wait_out_cut_upload();
  }
}

ExitStatus run_arena_push(const ArenaArguments& arguments, Diagnostics& diagnostics) {
  const auto patterns = client::read_patterns_to_push(arguments.card_path, diagnostics);
  client::Controller controller = client::connect(arguments.address);
  get_past_cut_upload(controller);

  TransferLine progress;
  const auto print_change = [&](const std::string& change) {
    progress.clear();
    fmt::print("{}\n", change);
    std::fflush(stdout);
  };
  const client::PushResult result =
      client::push(controller, patterns,
                   {arguments.deletes_extras, std::ref(progress), print_change}, diagnostics);
  print_change(fmt::format("{}: {} sent, {} already there",
                           count_of(std::ssize(patterns), "pattern"), result.sent_count,
                           result.unchanged_count));
  return result.has_same_ids ? ExitStatus::kOk : ExitStatus::kFaulty;
}

void run_arena_pull(client::Controller& controller, const std::string& folder) {
  TransferLine progress;
  const int count = client::pull(controller, folder, std::ref(progress));
  progress.clear();
  fmt::print("copied {} to {}\n", count_of(count, "pattern"), printable(folder));
}

/// The subcommands that check nothing before they connect.
void run_on_controller(const std::string& action, const ArenaArguments& arguments) {
  client::Controller controller = client::connect(arguments.address);
  if (action == "info") fmt::print("{}", client::describe_controller(controller));
  if (action == "list") fmt::print("{}", client::describe_patterns(controller));
  if (action == "on") controller.request("turn the display on", g6::Opcode::kAllOn);
  if (action == "off") controller.turn_off();
  if (action == "pull") run_arena_pull(controller, arguments.card_path);
  if (action == "frame") {
    const auto frame = static_cast<uint16_t>(arguments.frame.value_or(0));
    controller.request(fmt::format("show frame {}", frame), g6::Opcode::kShowFrame,
                       g6::Message().u16(frame));
  }
}

void add_arena_play(CLI::App& arena, client::PlayRequest& play) {
  CLI::App* app = arena.add_subcommand("play", "Play a pattern from the controller's card");
  app->add_option("PATTERN", play.pattern, "Its id, name or file name")->required();
  add_ranged_number(
      app, "--mode", play.mode, {2, 4},
      "2 open loop, 3 host position, 4 closed loop (default: 2, or 4 with --gain alone)")
      ->type_name("2|3|4");
  add_ranged_number(app, "--rate", play.rate_hz, {INT16_MIN, UINT16_MAX},
                    "Frames/s in mode 2; negative plays backwards (default: 30)")
      ->type_name("HZ");
  add_ranged_number(app, "--gain", play.gain, {INT16_MIN, INT16_MAX},
                    "In mode 4, frames/s = volts x gain / 10 (default: 10)");
  add_ranged_number(app, "--start-frame", play.start_frame, {0, UINT16_MAX},
                    "The first frame shown, modulo the frame count (default: 0)");
  add_ranged_number(app, "--duration", play.duration_s, {0, 655.35, false},
                    "Go dark after this long (default: 0, which is endless)")
      ->type_name("SECONDS");
  add_ranged_number(app, "--brightness", play.brightness, {1, UINT8_MAX},
                    "For this trial, 1 to 255 (default: the pattern's)");
}

void add_arena_stream(CLI::App& arena, client::StreamRequest& stream) {
  CLI::App* app = arena.add_subcommand("stream", "Send frames from this computer, in mode 5");
  app->add_option("FILE", stream.path, "A G6 pattern or a .g6stream file")->required();
  add_ranged_number(app, "--rate", stream.rate_hz, {0.001, 100000, false}, "Frames/s (default: 30)")
      ->type_name("HZ");
  add_ranged_number(app, "--duration", stream.duration_s, {0.001, 1e7, false},
                    "Go round the file for this long (default: send it once)")
      ->type_name("SECONDS");
  app->add_flag("--loop", stream.loops, "Go round the file until Ctrl-C");
  app->add_flag("--hold", stream.holds_last_frame, "Leave the last frame lit at the end");
}

void add_arena_subcommands(CLI::App& arena, ArenaArguments& arguments) {
  arena.add_subcommand("info", "Show the controller's command set, identity and state");
  arena.add_subcommand("on", "Light every pixel");
  arena.add_subcommand("off", "Stop, and leave the arena dark");
  arena.add_subcommand("list", "List the patterns on the controller's card");
  add_arena_play(arena, arguments.play);
  CLI::App* frame = arena.add_subcommand("frame", "Show one frame of the pattern last played");
  add_ranged_number(frame, "FRAME", arguments.frame, {0, UINT16_MAX}, "The frame, counted from 0")
      ->required();
  add_arena_stream(arena, arguments.stream);

  CLI::App* push = arena.add_subcommand("push", "Make the controller hold a card's patterns");
  push->add_option("CARD", arguments.card_path, "A card folder or image")->required();
  push->add_flag("--delete", arguments.deletes_extras, "Delete patterns that CARD does not have");
  CLI::App* pull = arena.add_subcommand("pull", "Copy the controller's patterns to a card folder");
  pull->add_option("DIR", arguments.card_path, "The card folder; nothing in it is replaced")
      ->required();
}

}  // namespace

Command add_arena_command(CLI::App& patc) {
  CLI::App* app = patc.add_subcommand("arena", "Drive a G6 controller, or g6-sim");
  const auto arguments = std::make_shared<ArenaArguments>();
  client::Address& address = arguments->address;
  app->add_option_function<std::string>(
         "--host", [&address](const std::string& text) { address.host = text; },
         "Connect by TCP; the port is 62222 unless given")
      ->type_name("HOST[:PORT]");
  app->add_option_function<std::string>(
         "--serial", [&address](const std::string& text) { address.serial_device = text; },
         "Connect by USB serial, such as /dev/ttyACM0")
      ->type_name("DEVICE");
  add_ranged_number(app, "--timeout", address.timeout_s, {0.01, 3600, false},
                    "Give up after a silence this long (default: 5)")
      ->type_name("SECONDS");
  // Subcommands inherit this, so the options above may also follow them.
  app->fallthrough()->require_subcommand(0, 1);
  add_arena_subcommands(*app, *arguments);
  app->fallthrough(false);
  for (CLI::App* action : app->get_subcommands({})) {
    action->footer("Name the controller with --host or --serial; see patc arena --help.\n" +
                   app->get_footer());
  }

  return {app, [app, arguments](Diagnostics& diagnostics) {
            if (app->get_subcommands().empty()) {
              throw Error("say what to do: info, on, off, list, play, frame, stream, push or pull");
            }
            const std::string action = app->get_subcommands().front()->get_name();
            if (action == "push") return run_arena_push(*arguments, diagnostics);
            if (action == "play") {
              client::run_play(arguments->address, arguments->play, diagnostics);
            } else if (action == "stream") {
              client::run_stream(arguments->address, arguments->stream, diagnostics);
            } else {
              run_on_controller(action, *arguments);
            }
            return ExitStatus::kOk;
          }};
}

}  // namespace patc
