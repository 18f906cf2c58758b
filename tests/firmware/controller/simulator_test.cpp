// The real g6-sim process, over loopback TCP and its pseudo-terminal.
#include <arpa/inet.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/socket.h>

#include <csignal>

#include "formats/io/file_descriptor.h"
#include "tests/firmware/controller/rig.h"
#include "tests/support/locations.h"
#include "tests/support/process.h"

namespace patc::test {
namespace {

class Host {
 public:
  explicit Host(const std::string& device) : link_(::open(device.c_str(), O_RDWR | O_NOCTTY)) {}
  explicit Host(int port) : link_(::socket(AF_INET, SOCK_STREAM, 0)) {
    const sockaddr_in address{AF_INET, htons(port), {htonl(INADDR_LOOPBACK)}, {}};
    EXPECT_EQ(::connect(link_.get(), reinterpret_cast<const sockaddr*>(&address), sizeof address),
              0);
  }

  void send(const Bytes& bytes) {
    ASSERT_EQ(::write(link_.get(), bytes.data(), bytes.size()), std::ssize(bytes));
  }
  void stop_sending() { ::shutdown(link_.get(), SHUT_WR); }

  /// Fewer bytes if the link ends.
  Bytes receive(size_t size) {
    Bytes bytes(size);
    size_t count = 0;
    for (pollfd ready{link_.get(), POLLIN, 0}; count < size;) {
      if (::poll(&ready, 1, 30000) != 1) throw std::runtime_error("the simulator is silent");
      const ssize_t more = ::read(link_.get(), &bytes[count], size - count);
      if (more <= 0) break;
      count += more;
    }
    bytes.resize(count);
    return bytes;
  }

  Heard ask(const Bytes& request) {
    send(request);
    const Bytes length = receive(1);
    return parse_reply(length + receive(length.at(0)));
  }

  Bytes ask_for_bulk(const Bytes& request) { return receive(ask(request).number(0, 8)); }

  /// Repeats a request until its reply suits.
  void wait_until(const Bytes& request, const std::function<bool(const Heard&)>& is_done) {
    for (int attempt = 0; !is_done(ask(request)); ++attempt) {
      ASSERT_LT(attempt, 15000) << to_hex(request);
      ::usleep(2000);
    }
  }

  void show(const Bytes& request) {
    EXPECT_EQ(ask(request).status, 0);
    ask(hex("01 34"));
    wait_until(hex("01 33"), [](const Heard& heard) { return heard.number(0, 4) > 0; });
  }

 private:
  FileDescriptor link_;
};

std::vector<std::string> simulator_command(std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), program_path("g6-sim"));
  return arguments;
}

class Simulator : public testing::Test {
 protected:
  void SetUp() override { dir_.write("card/patterns/001_p.pat", pattern_); }

  void start(const std::string& card, std::vector<std::string> options = {}) {
    options.insert(options.end(), {"--card", card, "--port", "0", "--record", "shown.pat"});
    process_ = std::make_unique<Process>(simulator_command(options), Launch{dir_.path()});
    const std::string address = wait_for_address(*process_);
    port_ = std::stoi(address.substr(address.rfind(':') + 1));
  }

  Movie stop(int signal = SIGTERM) {
    process_->send_signal(signal);
    const Outcome outcome = process_->wait();
    EXPECT_EQ(outcome.status, 0) << outcome;
    EXPECT_EQ(outcome.err, "");
    return read_movie(dir_.path("shown.pat"));
  }

  TempDir dir_;
  const Bytes pattern_ = scrambled_pattern(3);
  const std::vector<Frame> frames_ = read_movie(bytes_in_memory("pattern", pattern_)).frames;
  std::unique_ptr<Process> process_;
  int port_ = 0;
};

TEST_F(Simulator, PlaysAndTransfersOverTcpAndThePseudoTerminal) {
  Bytes big = scrambled_pattern(3) + arbitrary_bytes(300000);
  for (const int signal : {SIGINT, SIGTERM}) {
    start("card", {"--pty", "tty"});
    Host host = signal == SIGINT ? Host(port_) : Host(dir_.path("tty"));
    EXPECT_EQ(host.ask(hex("01 C1")).text(), "127.0.0.1");
    EXPECT_EQ(host.ask(upload(0, big)).status, 0);
    const int id = host.ask(rename_to(0, "new.pat")).number(0, 2);
    EXPECT_TRUE(host.ask_for_bulk(with_u16(0x84, id)) == big);
    host.show(trial({.mode = 3, .id = id, .start = 2}));
    host.show(hex("02 1B 00"));
    host.show(with_u16(0x70, 0));
    host.show(streamed(pattern_, 1));
    host.ask(hex("01 00"));

    const Frame dark{std::vector<uint16_t>(8000), Bytes(20)};
    EXPECT_TRUE(stop(signal).frames == (std::vector{frames_[2], frames_[0], frames_[1], dark}));
    EXPECT_THAT(list_names(dir_.path()), ElementsAre("card", "shown.pat"));
  }
}

TEST_F(Simulator, TakesItsArenaCommandSetAndVoltageFromOptions) {
  const Bytes partial = scrambled_pattern(2, 2, "G6_2x8of10");
  dir_.write("card/patterns/001_p.pat", partial);
  start("card", {"--arena", "G6_2x8of10", "--command-set", "first"});
  Host first(port_);
  EXPECT_EQ(first.ask(hex("01 67")).payload, hex("01 01"));
  EXPECT_EQ(first.ask(hex("0C 08 03 01 00 00 00 00 01 00 00 00 00")).status, 0);
  const Movie shown = stop();
  ASSERT_EQ(shown.info.width_px, 160);
  for (int x = 0; x < 160; ++x) EXPECT_EQ(shown.at(0, x, 7), speckle(1, x, 7) % 2 * 15);

  dir_.write("card/patterns/001_p.pat", scrambled_pattern(9, 2, "G6_4x10"));
  start("card", {"--arena", "G6_4x10", "--ain", "-2.5"});
  Host current(port_);
  EXPECT_EQ(current.ask(hex("01 A4")).payload, hex("3C F6 00 00"));
  current.ask(trial({.mode = 4, .gain = 200}));
  current.wait_until(hex("01 72"), [](const Heard& heard) { return heard.number(0, 2) != 0; });
  EXPECT_EQ(stop().info.height_px, 80);
}

TEST_F(Simulator, SurvivesClientsThatVanishStallOrSendNoise) {
  dir_.write("card/patterns/002_large.pat", Bytes(24 << 20));
  start("card");
  const Bytes parting_words[] = {{},
                                 hex("0C 08 02"),
                                 upload_head(1, 90000) + Bytes(50000),
                                 with_u16(0x84, 2),
                                 hex("01 8A"),
                                 hex("FF") + arbitrary_bytes(5000)};
  for (const Bytes& bytes : parting_words) {
    Host(port_).send(bytes);
    Host next(port_);
    next.wait_until(hex("01 FF"), [](const Heard& heard) { return heard.status == 0; });
    next.ask(hex("01 00"));
  }
  std::vector<Host> silent;
  silent.reserve(8);
  for (int i = 0; i < 8; ++i) silent.emplace_back(port_);
  Host stalled(port_);
  EXPECT_EQ(stalled.ask(with_u16(0x84, 2)).status, 0);
  Host host(port_);
  EXPECT_EQ(host.ask(hex("01 80")).number(0, 2), 2);
  host.wait_until(with_u16(0x03, 1), [](const Heard& heard) { return heard.status == 0; });
  EXPECT_TRUE(stop().frames.back() == frames_[0]);
}

TEST_F(Simulator, ObeysAClientThatLeavesAtOnceButNotAWebPage) {
  start("card");
  Host browser(port_);
  browser.send(hex("50 4F 53 54 20 2F 0D 0A 0D 0A 01 8F"));  // POST /
  EXPECT_TRUE(browser.receive(1).empty());

  Host(port_).send(with_u16(0x03, 1) + with_u16(0x70, 1) + with_u16(0x70, 2));
  Host half_closed(port_);
  half_closed.send(hex("01 72"));
  half_closed.stop_sending();
  EXPECT_EQ(to_hex(half_closed.receive(100)), "06 00 72 02 00 03 00");
  stop();
}

TEST_F(Simulator, ForgetsASerialHostThatCloses) {
  start("card", {"--pty", "tty"});
  Host watcher(port_);
  const auto upload_is_running = [&](bool is_expected) {
    watcher.wait_until(rename_to(1, "001_p.pat"),
                       [&](const Heard& heard) { return (heard.status != 0) == is_expected; });
  };
  {
    Host leaving(dir_.path("tty"));
    leaving.send(hex("01 C2") + upload_head(1, 1000) + Bytes(10));
    upload_is_running(true);
  }
  upload_is_running(false);
  EXPECT_TRUE(Host(dir_.path("tty")).ask_for_bulk(with_u16(0x84, 1)) == pattern_);
  process_->send_signal(SIGKILL);
  process_->wait();
  start("card", {"--pty", "tty"});
  EXPECT_EQ(Host(dir_.path("tty")).ask(hex("01 80")).status, 0);
  EXPECT_EQ(stop().info.frame_count, 1);
}

TEST_F(Simulator, RebootCutsTheConnectionAndListsTheCardAgain) {
  start("card");
  dir_.write("card/patterns/002_late.pat", pattern_);
  Host host(port_);
  EXPECT_EQ(host.ask(hex("01 80")).number(0, 2), 1);
  EXPECT_EQ(host.ask(hex("01 01")).text(), "rebooting");
  EXPECT_TRUE(host.receive(1).empty());
  EXPECT_EQ(Host(port_).ask(hex("01 80")).number(0, 2), 2);
  stop();
}

TEST_F(Simulator, PlaysAnImageWithShortAndLongNamesAndNeverWritesToIt) {
  const std::string image = dir_.path("card.img");
  const std::string file = dir_.path("card/patterns/001_p.pat");
  const std::vector<std::string> steps[] = {
      {"mkfs.vfat", "-F", "32", "-s", "1", "-C", image, "34000"},
      {"mmd", "-i", image, "::patterns"},
      {"mcopy", "-i", image, file, "::patterns/pat0001.pat"},
      {"mcopy", "-i", image, file, "::patterns/PAT0002.PAT"},
      {"mcopy", "-i", image, file, "::patterns/003_a_long_name.pat"},
  };
  for (const auto& step : steps) ASSERT_EQ(run(step).status, 0) << step[0];
  const std::string checksum = run({"cksum", image}).out;

  start(image);
  Host host(port_);
  for (const Bytes& change :
       {upload(1, Bytes(5)), rename_to(1, "a.pat"), with_u16(0x86, 1), hex("01 8F")}) {
    EXPECT_GT(host.ask(change).status, 0) << to_hex(change);
  }
  const std::string zip = dir_.write("card.zip", host.ask_for_bulk(hex("01 8A")));
  EXPECT_EQ(run({"unzip", "-Z1", zip}).out,
            "patterns/003_a_long_name.pat\npatterns/PAT0002.PAT\npatterns/pat0001.pat\n");
  for (int id = 1; id <= 3; ++id) host.show(trial({.mode = 3, .id = id, .start = id - 1}));
  EXPECT_TRUE(stop().frames == frames_);
  EXPECT_EQ(run({"cksum", image}).out, checksum);
}

TEST_F(Simulator, LeavesAFreshlyBuiltCardUpToDate) {
  const std::string set = dir_.write(
      "set.yaml", "arena: G6_2x10\npatterns: [{name: a, grating: {period: 4 px, step: 1 px}}]\n");
  ASSERT_EQ(run_patc({"build", set, "-o", dir_.path("built")}).status, 0);
  start("built");
  stop();
  const Outcome check = run_patc({"build", set, "-o", dir_.path("built"), "--check"});
  EXPECT_EQ(check.status, 0) << check;
}

TEST_F(Simulator, OnlyReadsABareFolderOfPatterns) {
  start("card/patterns");
  Host host(port_);
  EXPECT_EQ(host.ask(hex("01 8F")).status, 11);
  host.show(with_u16(0x03, 1));
  EXPECT_TRUE(stop().frames == std::vector{frames_[0]});
  EXPECT_THAT(list_names(dir_.path("card/patterns")), ElementsAre("001_p.pat"));
}

TEST_F(Simulator, ExplainsWhatItCannotDoAndTouchesNothing) {
  dir_.write("notes.txt", "precious");
  dir_.write("other/readme", "");
  start("other", {"--pty", "tty"});
  const std::pair<std::vector<std::string>, std::string> cases[] = {
      {{"--card", "absent"}, "absent"},
      {{"--card", "notes.txt"}, "notes.txt"},
      {{"--arena", "G6_3x16_full"}, "use G6_2x10, G6_2x8of10, G6_3x10 or G6_4x10"},
      {{"--ain", "10.5"}, "-10 to 10"},
      {{"--ain", "nan"}, "-10 to 10"},
      {{"--port", "65536"}, "--port"},
      {{"--web", "0x0"}, "--web"},
      {{"--port", "0" + std::to_string(port_)}, "listen on 127.0.0.1:" + std::to_string(port_)},
      {{"--bind", "nowhere"}, "IP address"},
      {{"--command-set", "second"}, "current"},
      {{"--pty", "notes.txt"}, "notes.txt"},
      {{"--pty", "tty"}, "in use"},
      {{"--record", "notes.txt"}, "name a .pat file"},
      {{"--record", "card/patterns/000_new.pat"}, "renumber"},
      {{"--record", "card"}, "card"},
      {{"--record", "card/patterns/001_p.pat"}, "on the card"},
  };
  for (const auto& [options, message] : cases) {
    std::vector<std::string> arguments = options;
    if (options[0] != "--card") arguments.insert(arguments.end(), {"--card", "card"});
    if (options[0] != "--port") arguments.insert(arguments.end(), {"--port", "0"});
    const Outcome outcome = run(simulator_command(arguments), {dir_.path()});
    EXPECT_EQ(outcome.status, 2) << outcome;
    EXPECT_THAT(outcome.err, testing::AllOf(testing::StartsWith("error: "), HasSubstr(message)));
  }
  EXPECT_EQ(read_text(dir_.path("notes.txt")), "precious");
  EXPECT_THAT(list_names(dir_.path("card")), ElementsAre("patterns"));
  stop();
}

}  // namespace
}  // namespace patc::test
