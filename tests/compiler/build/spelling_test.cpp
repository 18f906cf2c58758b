// However people save or type a set, it gives the same bytes.
#include <gtest/gtest.h>

#include "tests/support/encodings.h"
#include "tests/support/sets.h"

namespace patc::test {
namespace {

constexpr std::string_view kPlainSet =
    "arena: G6_2x10\npatterns:\n  - name: a\n    grating: {wave: sine, period: 36, step: 9}\n";

std::string replaced(std::string_view text, const std::string& from, const std::string& to) {
  std::string result(text);
  for (size_t at = 0; (at = result.find(from, at)) != std::string::npos; at += to.size()) {
    result.replace(at, from.size(), to);
  }
  return result;
}

TEST(Spelling, DoesNotChangeTheBytes) {
  const SetFolder folder;
  const Bytes expected = folder.build_bytes(kPlainSet);
  const std::string latin1 = replaced(kPlainSet, "36", "36\xB0");
  for (const std::string& variant : {
           "\xEF\xBB\xBF" + std::string(kPlainSet),
           "---\n" + std::string(kPlainSet) + "...\n",
           replaced(kPlainSet, "\n", "\r\n"),
           replaced(kPlainSet, "\n", "\r"),
           replaced(kPlainSet, " ", "\u00A0"),
           "# \xCC\xF3\xF5\xE0\n" + latin1,
           latin1,
           as_utf16(latin1, false),
           as_utf16(latin1, true),
           replaced(kPlainSet, "36", "36°"),
           replaced(kPlainSet, "36", "036"),
           replaced(kPlainSet, "36", "'36'"),
           replaced(kPlainSet, "36", "3.6e1"),
           replaced(kPlainSet, "36", "20px"),
           replaced(kPlainSet, "36", "20 PX"),
           replaced(kPlainSet, "36", "0.6283185307179586 rad"),
           replaced(kPlainSet, "G6_2x10", "g6_2X10"),
           replaced(kPlainSet, "G6_2x10", "{num_rows: 2, num_cols: 10}"),
           replaced(kPlainSet, "sine", "Sine"),
           "x-shared: &shared {period: 36, step: 1}\n" +
               replaced(kPlainSet, "period: 36", "<<: *shared"),
       }) {
    EXPECT_TRUE(folder.build_bytes(variant) == expected) << variant;
  }
}

TEST(Spelling, AccentedNamesSurviveAWindowsCodePage) {
  const SetFolder folder;
  ASSERT_EQ(folder.build(replaced(kPlainSet, "name: a", "name: caf\xE9")).status, 0);
  EXPECT_EQ(folder.pattern_names(), std::vector<std::string>{"001_café.pat"});
}

TEST(Spelling, AnotherCodePageIsNotGuessedAt) {
  for (const std::string name : {"\xCC\xF3\xF5\xE0", "café\xB0"}) {
    const Outcome outcome = SetFolder().build(replaced(kPlainSet, "name: a", "name: " + name));
    EXPECT_EQ(outcome.status, 2);
    EXPECT_NE(outcome.err.find("line 3 does not look like Windows-1252"), std::string::npos);
  }
}

}  // namespace
}  // namespace patc::test
