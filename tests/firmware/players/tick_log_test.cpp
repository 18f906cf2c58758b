#include "firmware/players/tick_log.h"

#include <gmock/gmock.h>

#include <string>
#include <vector>

namespace patc::test {
namespace {

using ::testing::ElementsAre;

std::vector<std::string> drain_logs(players::TickLog* logs, int log_count) {
  std::vector<std::string> lines;
  for (players::TickEntry entry{}; players::take_oldest_entry(logs, log_count, entry) >= 0;) {
    char text[16];
    entry.to_text(text, sizeof text);
    lines.emplace_back(text);
  }
  return lines;
}

TEST(TickLog, MergesByAgeAcrossTheCountersWrapAndFormatsLater) {
  uint32_t counter = 20;
  players::TickLog logs[] = {players::TickLog(counter), players::TickLog(counter)};
  logs[1].write("first %u", 4000000000);
  counter = 3;
  logs[0].write("0x%x!", 0xBEEF);
  counter = 0xFFFFF0;
  logs[1].write_text("[%s]", "100%u");
  counter = 0xFFFF00;
  logs[0].write("100%");
  EXPECT_THAT(drain_logs(logs, 2), ElementsAre("first 400000000", "0xbeef!", "[100%u]", "100%"));
}

TEST(TickLog, PausesAfter250EntriesUntilRearmed) {
  const uint32_t counter = 0;
  players::TickLog log(counter);
  for (int round = 0; round < 3; ++round) {
    for (int i = 0; i < 300; ++i) log.write("%u", 1000 * round + i);
    const std::vector<std::string> lines = drain_logs(&log, 1);
    ASSERT_EQ(lines.size(), 250);
    EXPECT_EQ(lines.back(), std::to_string(1000 * round + 249));
    log.write("lost");
    EXPECT_EQ(log.peek(), nullptr);
    log.rearm();
  }
}

}  // namespace
}  // namespace patc::test
