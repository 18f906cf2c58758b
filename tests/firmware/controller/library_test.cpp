#include <unistd.h>

#include "tests/firmware/controller/rig.h"

namespace patc::test {
namespace {

TEST(Library, ListsPatternsInByteOrder) {
  Rig rig;
  const std::string longest = std::string(59, 'x') + ".pat";
  for (const std::string& name :
       std::vector<std::string>{"a.pat", "Z.PAT", "2.pat", "10.pat", "\xC3\xA9.pat", longest,
                                "y" + longest, "._a.pat", "notes.txt", "sub.pat/b.pat"}) {
    rig.dir.write("card/Patterns/" + name, "");
  }
  rig.boot();
  EXPECT_THAT(rig.names(),
              ElementsAre("10.pat", "2.pat", "Z.PAT", "a.pat", longest, "\xC3\xA9.pat"));
}

TEST(Library, HoldsNoMoreThan256) {
  Rig rig(std::vector<Bytes>(257, Bytes(1)));
  EXPECT_EQ(rig.names().size(), 256U);
  rig.accept(upload(0, Bytes(1)));
  EXPECT_THAT(rig.ask(rename_to(0, "more.pat")).text(), HasSubstr("256"));
  EXPECT_EQ(rig.accept(rename_to(1, "last.pat")).number(0, 2), 256);
}

TEST(Library, KeepsTheManifestsUpToDate) {
  Rig rig({Bytes(1), Bytes(1), Bytes(1)});
  EXPECT_EQ(to_hex(read_bytes(rig.card_path + "/MANIFEST.bin")), "03 00 00 00 00 00");
  rig.accept(with_u16(0x86, 2));
  rig.accept(with_u16(0x86, 2));
  rig.accept(rename_to(1, "b.pat"));
  rig.accept(upload(0, Bytes(1)));
  rig.accept(rename_to(0, "a.pat"));
  EXPECT_EQ(to_hex(read_bytes(rig.card_path + "/MANIFEST.bin")), "02 00 00 00 00 00");
  EXPECT_EQ(read_text(rig.card_path + "/MANIFEST.txt"),
            "Timestamp: 0\r\nPattern Count: 2\r\nPattern Set ID: EBD5EAEA\r\n\r\nMapping:\r\n"
            "a.pat <- a.pat\r\nb.pat <- 001_p.pat\r\n");

  rig.card.free_bytes = 0;
  EXPECT_EQ(rig.ask(rename_to(1, "c.pat")).status, 9);
  EXPECT_EQ(rig.ask(with_u16(0x86, 1)).status, 9);
  EXPECT_EQ(rig.ask("01 8F").status, 11);
  EXPECT_THAT(rig.names(), ElementsAre("c.pat"));
}

TEST(Library, RewritesAtBootOnlyManifestsThatAreWrong) {
  const std::string head = "Pattern Count: 2\r\nPattern Set ID: EBD5EAEA\r\n\r\nMapping:\r\n";
  const std::string hosts_head = "Timestamp: 2026-06-10T15:07:53\r\nSD Drive: E\r\n" + head;
  const std::string mapping = "a.pat <- a\r\nb.pat <- b\r\n";
  const auto after_boot = [](const std::string& binary, const std::string& text) {
    Rig rig;
    for (const char* name : {"card/patterns/a.pat", "card/patterns/b.pat"}) rig.dir.write(name, "");
    rig.dir.write("card/MANIFEST.bin", hex(binary));
    rig.dir.write("card/MANIFEST.txt", text);
    rig.boot();
    return std::pair(to_hex(read_bytes(rig.card_path + "/MANIFEST.bin")),
                     read_text(rig.card_path + "/MANIFEST.txt"));
  };
  const std::string binary = "02 00 11 22 33 44";
  EXPECT_EQ(after_boot(binary, hosts_head + mapping), std::pair(binary, hosts_head + mapping));

  const std::pair<std::string, std::string> wrong_ones[] = {
      {"03 00 11 22 33 44", hosts_head + mapping},
      {"02 00 11", hosts_head + mapping},
      {binary, ""},
      {binary, "Pattern Count: 2\r\nPattern Set ID: EBD5EAEB\r\n\r\nMapping:\r\n" + mapping},
      {binary, hosts_head + "a.pat <- a\r\nb.pat <- "},
      {binary, hosts_head + "a.pat <- a\r\nc.pat <- b\r\n"},
      {binary, hosts_head + mapping + "c.pat <- c\r\n"},
  };
  for (const auto& [wrong_binary, wrong_text] : wrong_ones) {
    EXPECT_THAT(after_boot(wrong_binary, wrong_text),
                testing::Pair("02 00 00 00 00 00",
                              "Timestamp: 0\r\n" + head + "a.pat <- a.pat\r\nb.pat <- b.pat\r\n"));
  }
}

TEST(Library, PrefixesANameThatIsTaken) {
  Rig rig(std::vector<Bytes>{});
  const std::string stem(53, 'n');
  const std::string longest = stem + "\xC3\xA9mnop.pat";
  for (const std::string& name :
       std::vector<std::string>{"a.pat", "a.pat", "A.pat", longest, longest}) {
    rig.accept(upload(0, Bytes(1)));
    rig.accept(rename_to(0, name));
  }
  EXPECT_EQ(rig.accept(rename_to(4, "a.pat")).number(0, 2), 4);
  const std::vector<std::string> names = {"X001_a.pat", "X001_" + stem + ".pat", "X002_A.pat",
                                          "a.pat", longest};
  EXPECT_EQ(rig.names(), names);
  EXPECT_EQ(list_names(rig.card_path + "/patterns"), names);
}

TEST(Library, NameFromTheHostCannotLeaveThePatternFolder) {
  using namespace std::string_view_literals;
  Rig rig({Bytes(1)});
  rig.accept(upload(0, Bytes(1)));
  for (const std::string_view name :
       {"../up.pat"sv, "a/../../up.pat"sv, "/up.pat"sv, "a\\b.pat"sv, "c:a.pat"sv, ".."sv,
        ".a.pat"sv, " a.pat"sv, "a\0.pat"sv, "a\r\n.pat"sv, "a.txt"sv, "pattern.temp"sv}) {
    EXPECT_EQ(rig.ask(rename_to(0, name)).status, 1) << name;
    EXPECT_EQ(rig.ask(rename_to(1, name)).status, 1) << name;
  }
  EXPECT_THAT(list_names(rig.dir.path()), ElementsAre("card"));
  EXPECT_THAT(list_names(rig.card_path), ElementsAre("MANIFEST.bin", "MANIFEST.txt", "patterns"));
  EXPECT_THAT(list_names(rig.card_path + "/patterns"), ElementsAre("001_p.pat", "pattern.temp"));
}

TEST(Library, NeverWritesThroughALinkInTheFolder) {
  Rig rig({Bytes(1)});
  const std::string outside = rig.dir.write("outside", "precious");
  for (const char* name : {"MANIFEST.txt", "patterns/001_p.pat", "patterns/upload.partial"}) {
    const std::string path = rig.card_path + "/" + name;
    ::unlink(path.c_str());
    ASSERT_EQ(::symlink(outside.c_str(), path.c_str()), 0);
  }
  rig.accept(upload(1, Bytes(3)));
  rig.accept("01 8F");
  EXPECT_EQ(read_text(outside), "precious");
}

TEST(Library, FormatEmptiesTheCardButSparesOtherFilesOfItsFolder) {
  Rig rig({scrambled_pattern(1)});
  rig.dir.write("card/thesis.tex", "");
  rig.dir.write("card/firmware/panel.bin", Bytes(40));
  rig.accept(upload(0, Bytes(1)));
  rig.accept(with_u16(0x03, 1));
  rig.accept("01 30");
  rig.accept("01 8F");
  EXPECT_THAT(rig.names(), ElementsAre());
  EXPECT_THAT(list_names(rig.card_path + "/patterns"), ElementsAre());
  EXPECT_EQ(to_hex(read_bytes(rig.card_path + "/MANIFEST.bin")), "00 00 00 00 00 00");
  EXPECT_EQ(rig.ask("01 E3").status, 1);
  EXPECT_EQ(rig.ask(with_u16(0x70, 0)).status, 1);
  EXPECT_TRUE(rig.dir.has("card/thesis.tex"));
}

TEST(Library, OpenPatternIsFollowedByNameAndNotByIndex) {
  Rig rig({scrambled_pattern(1, 2), scrambled_pattern(4), scrambled_pattern(1, 2)});
  rig.accept(trial({.id = 2, .rate = 10}));
  rig.accept(with_u16(0x86, 1));
  EXPECT_EQ(rig.accept(rename_to(1, "z.pat")).number(0, 2), 2);
  rig.accept(with_u16(0x88, 1));
  rig.run_for(300 * kMs);
  EXPECT_TRUE(rig.shows(speckle, 3));

  rig.accept(with_u16(0x86, 2));
  EXPECT_TRUE(rig.is_dark());
  EXPECT_EQ(rig.ask(with_u16(0x70, 0)).status, 1);
}

TEST(Library, OverwrittenPatternIsReadAfresh) {
  Rig rig({scrambled_pattern(1, 2)});
  rig.accept(with_u16(0x03, 1));
  rig.accept("01 30");
  rig.accept(upload(1, scrambled_pattern(3)));
  EXPECT_EQ(rig.ask(with_u16(0x70, 0)).status, 1);
  rig.accept(trial({.start = 2}));
  EXPECT_TRUE(rig.shows(speckle, 2));
}

TEST(Library, DescribesPatternsOfAnyArena) {
  Rig rig({scrambled_pattern(2, 2, "G6_3x16_full"), Bytes(30), Bytes(5)});
  EXPECT_EQ(to_hex(rig.accept(with_u16(0x88, 1)).payload), "02 00 01 03 10 04 00 FE 13 00 00 80");
  EXPECT_EQ(rig.ask(with_u16(0x88, 2)).status, 6);
  EXPECT_EQ(rig.ask(with_u16(0x88, 3)).status, 5);
}

}  // namespace
}  // namespace patc::test
