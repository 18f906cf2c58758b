// The real patc against the real g6-sim.
#include <gmock/gmock.h>

#include <csignal>
#include <optional>
#include <thread>

#include "compiler/arena/link.h"
#include "formats/core/g6_messages.h"
#include "tests/compiler/arena/cards.h"
#include "tests/compiler/arena/relay.h"
#include "tests/support/locations.h"
#include "tests/support/process.h"

namespace patc::test {
namespace {

using testing::HasSubstr;
using Words = std::vector<std::string>;

/// Names a recorded picture: "MARK/FRAME", "dark", "lit" or "other", which a glyph would be.
std::string name_picture(const Movie& movie, int index) {
  const auto shows = [&](const LevelAt& level_at, int frame) {
    for (int i = 0; i < 200 * 40; ++i) {
      if (movie.at(index, i % 200, i / 200) != level_at(frame, i % 200, i / 200)) return false;
    }
    return true;
  };
  if (shows([](int, int, int) { return 0; }, 0)) return "dark";
  if (shows([](int, int, int) { return 15; }, 0)) return "lit";
  for (int i = 0; i < 15 * 8; ++i) {
    const auto marked = [&](int frame, int x, int y) { return marked_level(i / 8, frame, x, y); };
    if (shows(marked, i % 8)) return std::to_string(i / 8) + "/" + std::to_string(i % 8);
  }
  return "other";
}

/// The parameter is --host or --serial.
class ArenaCommand : public testing::TestWithParam<std::string> {
 protected:
  void start(const std::string& command_set = "current") {
    simulator.emplace(Words{program_path("g6-sim"), "--card", write_card(dir, "card", on_card),
                            "--port", "0", "--pty", dir.path("tty"), "--record",
                            dir.path("shown.pat"), "--command-set", command_set, "--ain", "-5"});
    host = wait_for_address(*simulator);
  }

  Words command(const Words& words) const {
    Words all = {program_path("patc"), "arena",
                 "--timeout",          "30",
                 GetParam(),           GetParam() == "--host" ? host : dir.path("tty")};
    all.insert(all.end(), words.begin(), words.end());
    return all;
  }

  /// Returns all that it printed.
  std::string arena(const Words& words, int expected_status = 0) const {
    const Outcome outcome = run(command(words));
    EXPECT_EQ(outcome.status, expected_status) << words.front() << ": " << outcome;
    return outcome.out + outcome.err;
  }

  /// Stops the simulator.
  Words shown() {
    simulator->send_signal(SIGTERM);
    EXPECT_EQ(simulator->wait().status, 0);
    const Movie movie = read_movie(dir.path("shown.pat"));
    Words names;
    for (int i = 0; i < movie.info.frame_count; ++i) names.push_back(name_picture(movie, i));
    return names;
  }

  Files on_card = {{"001_bar.pat", marked_pattern(1, 8)}, {"002_loom.pat", marked_pattern(2, 8)}};
  TempDir dir;
  std::optional<Process> simulator;
  std::string host;
};

TEST_P(ArenaCommand, PlaysInTheCurrentSet) {
  start();
  arena({"on"});
  arena({"play", "loom", "--mode", "3", "--start-frame", "5"});
  EXPECT_THAT(arena({"info"}),
              testing::AllOf(HasSubstr("command set:  current"), HasSubstr("frame 5 of 8")));
  EXPECT_THAT(arena({"list"}), HasSubstr("  2  002_loom.pat       8      16    2x10"));
  arena({"frame", "07"});
  std::this_thread::sleep_for(std::chrono::milliseconds(4));  // Until a refresh is due.
  EXPECT_EQ(arena({"play", "1", "--rate", "0", "--start-frame", "2", "--duration", "600"}),
            "playing pattern 1 in mode 2 from frame 2 at 0 frames/s for 600 s\n");
  arena({"off"});
  EXPECT_EQ(shown(), (Words{"lit", "2/5", "2/7", "1/2", "dark"}));
}

TEST_P(ArenaCommand, PlaysInTheFirstSet) {
  start("first");
  arena({"play", "2", "--mode", "3", "--start-frame", "5"});
  EXPECT_THAT(arena({"info"}), HasSubstr("command set:  first"));
  EXPECT_THAT(arena({"play", "1", "--rate", "-5"}, 2), HasSubstr("cannot express a rate"));
  for (const Words& words : {Words{"list"}, {"play", "bar"}, {"push", dir.path("card")}}) {
    EXPECT_THAT(arena(words, 2), HasSubstr("first command set"));
  }
  arena({"frame", "3"});
  arena({"play", "1", "--rate", "0", "--start-frame", "6", "--duration", "0.01"});
  EXPECT_EQ(shown(), (Words{"2/5", "2/3", "1/6", "dark"}));
}

TEST_P(ArenaCommand, RateAndGainSetTheDirection) {
  // A busy machine skips frames, so all on one side of the start are alike, for 5 s of play.
  constexpr int kStart = 100;
  on_card = {{"001_bar.pat",
              make_pattern(header_for("G6_2x10", 2, 2 * kStart + 1), [](int frame, int x, int) {
                return frame == kStart ? x % 2 : frame > kStart;
              })}};
  for (const auto& [set, flag, value, next] : {std::tuple("current", "--rate", "-20", "dark"),
                                               std::tuple("current", "--gain", "40", "dark"),
                                               std::tuple("first", "--gain", "-40", "lit")}) {
    start(set);
    arena({"play", "1", flag, value, "--start-frame", std::to_string(kStart)});
    std::this_thread::sleep_for(std::chrono::milliseconds(50));  // One frame.
    const Words pictures = shown();
    ASSERT_GE(pictures.size(), 2) << set << flag;
    EXPECT_EQ(pictures[0], "other");
    EXPECT_EQ(pictures[1], next) << set << flag;
  }
}

TEST_P(ArenaCommand, ShowsARefusal) {
  start();
  EXPECT_THAT(arena({"play", "9"}, 2),
              testing::ContainsRegex("refused to play pattern 9: .*out of range.* \\(code 1: "));
  const std::string tall = dir.write("tall.pat", marked_pattern(1, 1, "G6_4x10"));
  EXPECT_THAT(arena({"stream", tall}, 2), HasSubstr("refused to show a frame for 4x10 panels"));
}

TEST_P(ArenaCommand, PushesAndPulls) {
  start();
  arena({"play", "bar"});
  const Files wanted = {{"001_bar.pat", marked_pattern(3, 8)}, {"003_new.pat", marked_pattern(4)}};
  const std::string local = write_card(dir, "local", wanted);
  EXPECT_THAT(arena({"push", local}, 1), HasSubstr("003_new.pat is 3 there, not 2"));
  EXPECT_TRUE(dir.has("card/patterns/002_loom.pat"));
  EXPECT_EQ(arena({"push", local, "--delete"}),
            "deleted 002_loom.pat\n2 patterns: 0 sent, 2 already there\n");
  EXPECT_TRUE(read_card(dir.path("card")) == wanted);
  arena({"pull", dir.path("copy")});
  EXPECT_TRUE(read_card(dir.path("copy")) == wanted);
}

TEST_P(ArenaCommand, FinishesAPushThatWasCutInMidUpload) {
  start();
  const Files wanted = {{"001_bar.pat", marked_pattern(3)}, {"002_loom.pat", marked_pattern(4, 9)}};
  const std::string local = write_card(dir, "local", wanted);
  if (GetParam() == "--host") {
    Relay relay;
    Process push({program_path("patc"), "arena", "--host", relay.address(), "push", local});
    relay.relay_until_cut(host, 20'000);
    const Outcome outcome = push.wait();
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr("lost the connection"));
  } else {
    const auto line = client::open_serial_link(dir.path("tty"));
    line->write_some(g6::encode_upload_head(0, 20'000), client::Seconds(30));
    ASSERT_GT(line->write_some(wanted.at("002_loom.pat"), client::Seconds(30)), 0);
    EXPECT_THAT(arena({"info"}, 2), HasSubstr("in use by another program"));
  }
  EXPECT_TRUE(read_card(dir.path("card")).at("002_loom.pat") == on_card.at("002_loom.pat"));
  EXPECT_THAT(arena({"push", local}), HasSubstr(GetParam() == "--host" ? "1 sent" : "2 sent"));
  EXPECT_TRUE(read_card(dir.path("card")) == wanted);
}

TEST_P(ArenaCommand, StreamsInBothSets) {
  const std::string file = dir.write("movie.pat", marked_pattern(7, 3));
  for (const char* set : {"current", "first"}) {
    start(set);
    EXPECT_THAT(arena({"stream", file, "--rate", "100", "--duration", "0.05", "--hold"}),
                HasSubstr("sent 5 frames"));
    // On a busy machine, a frame in between may be replaced before it is shown.
    const Words held = shown();
    EXPECT_EQ(held.front(), "7/0");
    EXPECT_EQ(held.back(), "7/1");

    start(set);
    EXPECT_THAT(arena({"stream", file, "--rate", "100"}), HasSubstr("sent 3 frames"));
    const Words ended = shown();
    EXPECT_EQ(ended.front(), "7/0");
    EXPECT_EQ(ended.back(), "dark");
  }
}

TEST_P(ArenaCommand, StreamsAG6StreamAndHoldsItsLastFrame) {
  start();
  const Bytes pattern = marked_pattern(7, 2);
  Bytes messages;
  for (const auto frame : {pattern.begin() + 18, pattern.begin() + 18 + 4066}) {
    messages.insert(messages.end(), {0x32, 0xE0, 0x0F});
    messages.insert(messages.end(), frame, frame + 4064);
  }
  arena({"stream", dir.write("movie.g6stream", messages), "--rate", "100", "--hold"});
  messages.back() ^= 1;
  arena({"stream", dir.write("damaged.g6stream", messages)}, 1);
  EXPECT_EQ(shown(), (Words{"7/0", "7/1"}));
}

TEST_P(ArenaCommand, WarnsOfAStreamFasterThanTheRefresh) {
  start();
  const std::string file = dir.write("movie.pat", marked_pattern(7));
  EXPECT_THAT(arena({"stream", file, "--rate", "301"}),
              HasSubstr("refreshes its panels at 300 Hz"));
  EXPECT_THAT(arena({"stream", file, "--rate", "300"}), testing::Not(HasSubstr("warning")));
}

TEST_P(ArenaCommand, CtrlCLeavesTheArenaDark) {
  start();
  arena({"on"});
  Process stream(
      command({"stream", dir.write("movie.pat", marked_pattern(7)), "--loop", "--hold"}));
  stream.wait_for_line("streaming");
  stream.send_signal(SIGINT);
  const Outcome outcome = stream.wait();
  EXPECT_EQ(outcome.status, 128 + SIGINT);
  EXPECT_THAT(outcome.out, HasSubstr(" late"));
  EXPECT_EQ(shown().back(), "dark");
}

INSTANTIATE_TEST_SUITE_P(Over, ArenaCommand, testing::Values("--host", "--serial"),
                         [](const auto& each) { return each.param.substr(2); });

TEST(ArenaUsage, EachMistakeIsNamed) {
  const TempDir dir;
  const Relay silent;
  const std::string& host = silent.address();
  const std::vector<std::pair<Words, std::string>> cases = {
      {{"info"}, "name one controller"},
      {{"--host", host, "--serial", dir.path("tty"), "on"}, "name one controller"},
      {{"--host", Relay().address(), "on"}, "cannot connect to 127.0.0.1:"},
      {{"info", "--host", host, "--timeout", "0.1"}, "did not answer within 0.1 s"},
      {{"--serial", dir.path("tty"), "on"}, "No such file"},
      {{"--serial", dir.write("notes", "text"), "on"}, "is not a serial port"},
      {{"--host", host, "play", "1", "--mode", "5"}, "--mode takes a whole number from 2 to 4"},
      {{"--host", host, "play", "1", "--rate", "2.5"}, "whole number"},
      {{"--host", host, "play", "1", "--gain", "x"}, "see patc arena play --help"},
      {{"--host", host, "play", "1", "--duration", "0.001"}, "shortest duration"},
      {{"--host", host, "play", "65537"}, "ids run from 1 to 256"},
      {{"--host", host, "stream", "x.pat", "--rate", "nan"}, "--rate takes a number"},
      {{"--host", host}, "say what to do: info, on,"},
      {{"--host", host, "status"}, "status"},
      {{"--host", host, "push", dir.write("one/a.pat", marked_pattern(1))}, "is one pattern"},
      {{"--host", host, "push", dir.path()}, "there are no patterns in"},
  };
  for (auto [words, message] : cases) {
    words.insert(words.begin(), "arena");
    const Outcome outcome = run_patc(words);
    EXPECT_EQ(outcome.status, 2) << outcome;
    EXPECT_THAT(outcome.err, HasSubstr(message));
  }
}

}  // namespace
}  // namespace patc::test
