#include "tests/firmware/controller/rig.h"

namespace patc::test {
namespace {

TEST(Transfers, CarryFilesOfAnySizeBothWays) {
  Rig rig({Bytes(1)});
  for (const size_t size : {1, 4095, 4096, 4097, 100000}) {
    const Bytes data = arbitrary_bytes(size);
    rig.accept(upload(1, data));
    const Heard heard = rig.accept(with_u16(0x84, 1));
    EXPECT_EQ(heard.payload, little_endian(size, 8));
    EXPECT_TRUE(heard.rest == data) << size;
  }
}

TEST(Transfers, StorePanelFirmwareAndReportItsFooter) {
  Rig rig(std::vector<Bytes>{});
  const Heard heard =
      rig.accept(hex("E0") + little_endian(9, 8) + hex("31 32 33 34 35 36 37 38 39"));
  EXPECT_EQ(heard.number(0, 4), 0xCBF43926);
  EXPECT_EQ(rig.ask("01 E3").status, 1);
  const Bytes footer = arbitrary_bytes(32);
  rig.accept(hex("E0") + little_endian(5032, 8) + Bytes(5000) + footer);
  EXPECT_EQ(rig.accept("01 E3").payload, footer);
  EXPECT_EQ(read_bytes(rig.card_path + "/firmware/panel.bin").size(), 5032U);
}

TEST(Transfers, InterruptedUploadLeavesTheOldPatternIntact) {
  const Bytes old_pattern = scrambled_pattern(2);
  const std::function<void(Rig&)> interruptions[] = {
      [](Rig& rig) { rig.network.hang_up(); },
      [](Rig& rig) {
        rig.run_for(34900 * kMs);
        EXPECT_TRUE(rig.network.take_output().empty());
        rig.run_for(200 * kMs);
        EXPECT_EQ(rig.ask(Bytes()).text(), "upload timeout");
      },
      [](Rig& rig) {
        rig.card.free_bytes = 0;
        EXPECT_THAT(rig.ask(Bytes(10000, 1)).text(), HasSubstr("write error"));
      },
      [](Rig& rig) {
        // What a power cut leaves behind.
        const Bytes partial = read_bytes(rig.card_path + "/patterns/upload.partial");
        rig.boot();
        rig.dir.write("card/patterns/upload.partial", partial);
        rig.boot();
      },
  };
  for (const auto& interrupt : interruptions) {
    Rig rig({old_pattern});
    EXPECT_EQ(rig.ask(upload_head(1, 20000) + Bytes(10000, 1)).status, -1);
    interrupt(rig);
    EXPECT_TRUE(rig.accept(with_u16(0x84, 1)).rest == old_pattern);
    EXPECT_THAT(list_names(rig.card_path + "/patterns"), ElementsAre("001_p.pat"));
  }
}

TEST(Transfers, FailedUploadLeavesNoEarlierOneToBeNamed) {
  Rig rig(std::vector<Bytes>{});
  rig.accept(upload(0, Bytes(5)));
  rig.ask(upload_head(0, 100));
  rig.network.hang_up();
  EXPECT_EQ(rig.ask(rename_to(0, "wrong.pat")).status, 5);
}

TEST(Transfers, SlowUploadIsNotCutOff) {
  Rig rig({Bytes(1)});
  rig.ask(upload_head(1, 5));
  for (int i = 0; i < 5; ++i) {
    rig.jump(29 * kSeconds);
    EXPECT_EQ(rig.ask("07").status, i < 4 ? -1 : 0);
  }
  EXPECT_EQ(read_bytes(rig.card_path + "/patterns/001_p.pat"), Bytes(5, 7));
}

TEST(Transfers, RefusedUploadIsAnsweredInTimeAndNeverParsed) {
  Rig rig({Bytes(1)});
  rig.ask(upload_head(9, 100));
  rig.run_for(5 * kSeconds);
  EXPECT_EQ(rig.ask(Bytes()).status, 1);

  Bytes replies = rig.exchange(upload_head(1, int64_t{1} << 32), rig.network);
  for (int i = 0; i < 40; ++i) {
    EXPECT_EQ(replies.empty(), i < 30) << i;
    rig.jump(500 * kMs);
    replies = replies + rig.exchange(hex("01 8F"), rig.network);
  }
  EXPECT_THAT(parse_reply(replies).text(), HasSubstr("4 GiB"));
  EXPECT_TRUE(parse_reply(replies).rest.empty());
  rig.run_for(1010 * kMs);
  EXPECT_EQ(rig.names().size(), 1U);
}

TEST(Transfers, GuardWhatTheyUseAgainstTheOtherLink) {
  struct Probe {
    Bytes request;
    /// A word of the refusal during a download of 1, an upload to 1 and an archive; "" if accepted.
    std::array<std::string, 3> words;
  };
  const Probe probes[] = {
      {hex("01 FF"), {"progress", "progress", "progress"}},
      {trial({}), {"progress", "progress", "progress"}},
      {with_u16(0x03, 1), {"progress", "progress", "progress"}},
      {rename_to(2, "a.pat"), {"progress", "progress", "progress"}},
      {hex("01 8F"), {"progress", "progress", "progress"}},
      {hex("E0") + little_endian(1, 8) + Bytes(1), {"progress", "progress", "progress"}},
      {with_u16(0x86, 1), {"use", "use", "use"}},
      {with_u16(0x86, 2), {"", "", "use"}},
      {with_u16(0x84, 1), {"progress", "use", ""}},
      {upload(1, Bytes(9)), {"download", "progress", "archive"}},
      {upload(0, Bytes(9)), {"", "progress", "archive"}},
      {hex("01 8A"), {"", "progress", "progress"}},
      {hex("01 00"), {"", "", ""}},
  };
  const Bytes transfers[] = {with_u16(0x84, 1), upload_head(1, 50), hex("01 8A")};
  for (const Probe& probe : probes) {
    for (int kind = 0; kind < 3; ++kind) {
      SCOPED_TRACE(to_hex(probe.request) + " during " + to_hex(transfers[kind]));
      Rig rig({Bytes(9000), Bytes(1)});
      rig.serial.set_output_limit(20);
      rig.serial.push_input(transfers[kind]);
      rig.settle();
      const Heard heard = rig.ask(probe.request);
      EXPECT_EQ(heard.status, probe.words[kind].empty() ? 0 : 1);
      EXPECT_THAT(heard.text(), HasSubstr(probe.words[kind]));
      rig.serial.hang_up();
      rig.settle();
      rig.accept("01 FF");
    }
  }
}

TEST(Transfers, UploadFindsItsTargetAfterARenumbering) {
  Rig rig({Bytes(1), Bytes(2), Bytes(3)});
  rig.ask_serial(upload_head(2, 4));
  rig.accept(with_u16(0x86, 1));
  EXPECT_EQ(rig.ask_serial(Bytes(4)).status, 0);
  EXPECT_EQ(rig.accept(with_u16(0x84, 1)).rest.size(), 4U);
  EXPECT_EQ(rig.accept(with_u16(0x84, 2)).rest.size(), 3U);
}

TEST(Transfers, ReadFaultEndsADownloadOrArchiveShort) {
  for (const Bytes& request : {with_u16(0x84, 1), hex("01 8A")}) {
    Rig rig({Bytes(9000)});
    rig.card.is_readable = false;
    const Heard heard = rig.accept(request);
    EXPECT_LT(std::ssize(heard.rest), heard.number(0, 8));
    rig.accept("01 FF");
  }
}

}  // namespace
}  // namespace patc::test
