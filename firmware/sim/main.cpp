#include <fmt/core.h>

#include <boost/asio/signal_set.hpp>
#include <csignal>

#include "compiler/files/paths.h"
#include "compiler/text/encoding.h"
#include "compiler/text/wording.h"
#include "firmware/sim/options.h"
#include "firmware/sim/parts/folder_card.h"
#include "firmware/sim/parts/recorder.h"
#include "firmware/sim/pseudo_terminal.h"
#include "firmware/sim/tcp_server.h"
#include "firmware/sim/web/web_server.h"
#include "formats/core/ascii.h"
#include "formats/io/error.h"

namespace patc::sim {
namespace {

constexpr int kExitFailed = 2;

/// A closed stream is no reason to stop serving, so failures are ignored.
void say(FILE* stream, const std::string& line) {
  std::fputs((printable(line) + "\n").c_str(), stream);
  std::fflush(stream);
}

boost::asio::ip::address parse_address(const std::string& text) {
  boost::system::error_code failure;
  auto address = boost::asio::ip::make_address(text, failure);
  if (failure) throw Error("--bind needs an IP address, not " + quote(text));
  return address;
}

void check_record_path(const std::string& path, const std::string& card_path) {
  const std::string inner_folder = join_path(card_path, card::kPatternFolder);
  const bool is_among_patterns = is_folder(inner_folder)
                                     ? is_same_file(folder_of(path), inner_folder)
                                     : is_file(path) && is_same_file(folder_of(path), card_path);
  if (is_among_patterns || is_same_file(path, card_path)) {
    throw Error("--record would overwrite or renumber what is on the card: " + path);
  }
  if (!ends_with_ignoring_case(path, card::kPatternExtension)) {
    throw Error("--record writes a pattern, so name a .pat file, not " + quote(path));
  }
}

void finish_recording(Recorder& recorder, const std::string& path) {
  recorder.write();
  say(stdout,
      fmt::format("recorded {} in {}", count_of(recorder.picture_count(), "picture"), path));
  if (recorder.dropped_count() > 0) {
    say(stderr, fmt::format("warning: the recording is full, and lacks the last {}",
                            count_of(recorder.dropped_count(), "picture")));
  }
}

void serve(const Options& options) {
  boost::asio::io_context io(1);
  boost::asio::signal_set signals(io, SIGINT, SIGTERM, SIGHUP);
  signals.async_wait([&](const boost::system::error_code&, int) { io.stop(); });

  const std::unique_ptr<ReadOnlyCard> card = open_card(options.card_path);
  Simulator::Setup setup{*options.arena, options.commands, *card, options.bind_address};
  std::optional<Recorder> recorder;
  if (options.record_path) {
    check_record_path(*options.record_path, options.card_path);
    setup.on_whole_frame = [&kept = recorder.emplace(*options.arena, *options.record_path)](
                               const g6_model::Board& board) { kept.observe(board); };
  }
  Simulator simulator(io, std::move(setup));
  simulator.board().set_input_mv(0, options.analog_in_mv);

  TcpServer server(io, simulator, {parse_address(options.bind_address), options.port});
  simulator.set_on_reboot([&] { server.drop_clients(); });
  std::optional<PseudoTerminal> terminal;
  if (options.pty_link_path) terminal.emplace(io, simulator, *options.pty_link_path);
  std::optional<web::WebServer> console;
  if (options.web_port) console.emplace(io, simulator, *options.web_port);

  // Booting writes to the card, so it comes after everything that can fail.
  simulator.start();
  say(stdout, "listening on " + server.address());
  if (console) say(stdout, "console at " + console->url());
  io.run();
  simulator.finish();

  if (const uint32_t count = simulator.board().fault_count(); count > 0) {
    say(stderr, "warning: the panels ignored " + count_of(count, "malformed message"));
  }
  if (recorder && options.record_path) finish_recording(*recorder, *options.record_path);
}

}  // namespace
}  // namespace patc::sim

int main(int argc, char** argv) {
  using namespace patc::sim;
  // A host that vanishes, or a file size limit, then fails a write, which is dealt with.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    if (const std::optional<Options> options = parse_options(argc, argv)) serve(*options);
    return 0;
  } catch (const std::exception& failure) {
    say(stderr, std::string("error: ") + failure.what());
    return kExitFailed;
  }
}
