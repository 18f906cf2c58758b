#include <gmock/gmock.h>

#include "compiler/arena/checked_file.h"
#include "compiler/arena/remote_card.h"
#include "compiler/arena/reports.h"
#include "compiler/arena/stream.h"
#include "tests/compiler/arena/cards.h"
#include "tests/compiler/arena/lab_firmware.h"

namespace patc::test {
namespace {

using testing::HasSubstr;
using namespace std::chrono_literals;

TEST(HostAndPort, TakesNamesAndBothKindsOfAddress) {
  const std::vector<std::tuple<std::string, std::string, int>> cases = {
      {"rig", "rig", 62222}, {"rig:010", "rig", 10},  {"127.0.0.1:65535", "127.0.0.1", 65535},
      {"::1", "::1", 62222}, {"[::1]", "::1", 62222}, {"[::1]:5", "::1", 5}};
  for (const auto& [text, host, port] : cases) {
    EXPECT_EQ(client::parse_host_and_port(text).host, host);
    EXPECT_EQ(client::parse_host_and_port(text).port, port);
  }
  for (const char* text : {"", ":5", "rig:", "rig:0", "rig:65536", "rig:-1", "rig:5x", "[]:5"}) {
    EXPECT_THROW(client::parse_host_and_port(text), Error) << text;
  }
}

TEST(LabFirmware, CurrentSetIsDescribedWithoutAGlyph) {
  LabFirmware firmware;
  firmware.prints_debug_lines = true;
  client::Controller controller = firmware.connect();
  EXPECT_EQ(client::describe_controller(controller),
            "controller:   rig\n"
            "command set:  current\n"
            "version:      1\n"
            "capabilities: G6, PSRAM, I/O roles\n"
            "MAC address:  04:E9:E5:01:02:03\n"
            "IP address:   none\n"
            "refresh:      400 Hz\n"
            "SPI clock:    25 MHz\n"
            "panel mode:   persistent\n"
            "patterns:     0\n"
            "position:     frame 3 of 20\n");
  EXPECT_EQ(firmware.glyph_count, 0);
  EXPECT_TRUE(firmware.is_displaying);
}

TEST(LabFirmware, FirstSetIsDescribedWithoutAGlyph) {
  LabFirmware firmware;
  firmware.speaks_first_set = true;
  client::Controller controller = firmware.connect();
  EXPECT_THAT(client::describe_controller(controller),
              testing::AllOf(HasSubstr("command set:  first\n"), HasSubstr("10.0.0.7")));
  EXPECT_THAT(thrown_by<Error>([&] { client::describe_patterns(controller); }),
              HasSubstr("first command set, which cannot list"));
  EXPECT_EQ(firmware.glyph_count, 0);
}

TEST(LabFirmware, AProbeLostInAnUnfinishedMessageDoesNotPassForTheFirstSet) {
  LabFirmware firmware;
  firmware.is_serial = true;
  firmware.receive(Bytes{0x32, 55, 0});
  firmware.canned_replies[0x32] = {};
  firmware.unsent = {9, 9, 9};
  EXPECT_EQ(firmware.connect().command_set(), g6::CommandSet::kCurrent);
}

TEST(LabFirmware, BadAnswersAreNamed) {
  const std::vector<std::pair<Bytes, std::string>> cases = {
      {{}, "rig did not answer within 30 s"},
      {{4, 0, 0x80, 1}, "did not answer"},
      {{0xFF, 'x'}, "did not answer"},
      {{1, 0}, "does not answer as an arena controller does"},
      {{3, 0, 0x80, 1}, "malformed answer when asked to count its patterns"},
      {{4, 0, 0x17, 1, 0}, "malformed answer"},
      {{5, 4, 0x80, 'n', 'o', 0x1B}, "refused to count its patterns: no\\x1B (code 4: no card)"},
      {{2, 99, 0x80}, "refused to count its patterns (code 99: unknown status)"},
  };
  for (const auto& [answer, message] : cases) {
    LabFirmware firmware;
    firmware.canned_replies[0x80] = answer;
    client::Controller controller = firmware.connect();
    EXPECT_THAT(thrown_by<Error>([&] { client::describe_patterns(controller); }),
                HasSubstr(message));
  }
}

TEST(LabFirmware, ListShowsDamagedFilesAndKeepsNamesText) {
  LabFirmware firmware;
  firmware.files = {{"001_bar.pat", marked_pattern(1)}, {"\x1B.pat", {1, 2}}};
  client::Controller controller = firmware.connect();
  EXPECT_EQ(client::describe_patterns(controller),
            " id  name         frames  levels  panels      size\n"
            "  1  \\x1B.pat     the controller refused to read it: short read (code 5: file "
            "missing, short or unreadable)\n"
            "  2  001_bar.pat       2      16    2x10   8.15 kB\n");
}

TEST(RemoteCard, FindsAPatternByAnyOfItsNames) {
  LabFirmware firmware;
  firmware.files = {{"001_bar.pat", {}}, {"002_grating.pat", {}}, {"007_bar.pat", {}}};
  client::Controller controller = firmware.connect();
  const client::RemoteCard card(controller);
  EXPECT_EQ(card.find_id("grating"), 2);
  EXPECT_EQ(card.find_id("007_bar"), 3);
  EXPECT_EQ(card.find_id("001_bar.pat"), 1);
  EXPECT_THAT(thrown_by<Error>([&] { card.find_id("bar"); }),
              HasSubstr("could be 001_bar.pat or 007_bar.pat"));
  EXPECT_THAT(thrown_by<Error>([&] { card.find_id("gratng"); }),
              HasSubstr("did you mean 'grating'?"));
}

TEST(RemoteCard, DeletesNothingOnceAnotherHostHasRenumberedTheCard) {
  LabFirmware firmware;
  firmware.files = {{"b.pat", {}}};
  client::Controller controller = firmware.connect();
  client::RemoteCard card(controller);
  firmware.files["a.pat"] = {};
  EXPECT_THAT(thrown_by<Error>([&] { card.remove("b.pat"); }), HasSubstr("another program"));
  EXPECT_EQ(firmware.files.size(), 2);
}

TEST(Stream, CatchesUpAfterADelayAndSkipsNothing) {
  LabFirmware firmware;
  client::Controller controller = firmware.connect();
  const Bytes pattern = marked_pattern(1, 3);
  const auto file = client::open_checked(bytes_in_memory("a.pat", pattern), client::Use::kStream);

  client::Clock::time_point now;
  std::vector<int> due_ms;
  const auto oversleep_once = [&](client::Clock::time_point time) {
    due_ms.push_back(time.time_since_epoch() / 1ms);
    now = std::max(now, time) + (due_ms.size() == 2 ? 25ms : 0ms);
    return true;
  };
  const auto report =
      client::stream(controller, *file, 100, 7, {[&] { return now; }, oversleep_once});

  EXPECT_THAT(due_ms, testing::ElementsAre(0, 10, 20, 30, 40, 50, 60, 70));
  EXPECT_EQ(report.late_count, 2);
  EXPECT_DOUBLE_EQ(report.worst_delay.count(), 0.025);
  EXPECT_DOUBLE_EQ(report.reached_hz(), 100);
  ASSERT_EQ(firmware.streamed_frames.size(), 7);
  for (int i = 0; i < 7; ++i) {
    const auto stored = pattern.begin() + 18 + i % 3 * 4066;
    EXPECT_EQ(firmware.streamed_frames[i], Bytes(stored, stored + 4064)) << i;
  }
}

}  // namespace
}  // namespace patc::test
