#include "tests/firmware/controller/rig.h"

namespace patc::test {
namespace {

TEST(Parser, GivesTheSameRepliesHoweverBytesAreSplit) {
  const Bytes pattern = scrambled_pattern(2, 2);
  const Bytes script = hex("01 80 00 00") + upload(0, pattern) + rename_to(0, "new.pat") +
                       with_u16(0x84, 1) + trial({.mode = 3}) + with_u16(0x70, 1) + hex("01 72") +
                       streamed(pattern, 0) + hex("E0") + little_endian(2, 8) + hex("01 8F 01 30") +
                       hex("01 80");
  const auto replies_with = [&](size_t piece_size, bool over_serial) {
    Rig rig(std::vector<Bytes>{});
    Bytes replies;
    for (size_t at = 0; at < script.size(); at += piece_size) {
      const Bytes piece(&script[at], script.data() + std::min(at + piece_size, script.size()));
      replies = replies + rig.exchange(piece, over_serial ? rig.serial : rig.network);
      rig.jump(kMs);
    }
    return replies;
  };
  const Bytes whole = replies_with(script.size(), false);
  EXPECT_THAT(to_hex(whole),
              testing::StartsWith("04 00 80 00 00 02 00 85 04 00 83 01 00 0A 00 84"));
  EXPECT_THAT(to_hex(whole), testing::EndsWith("04 00 80 01 00"));
  for (const size_t piece_size : {1, 2, 3, 7, 64, 1000}) {
    EXPECT_TRUE(replies_with(piece_size, piece_size % 2 != 0) == whole) << piece_size;
  }
}

TEST(Parser, DropsAPartialMessageAfterSilenceOrAHangup) {
  Rig rig(std::vector<Bytes>{});
  for (const char* partial :
       {"01", "0C 08 02", "32 28", "32 28 04 46", "83 01 00 09 61", "85 00"}) {
    EXPECT_EQ(rig.ask_serial(hex(partial)).status, -1);
    rig.run_for(450 * kMs);
    EXPECT_EQ(rig.ask_serial(hex("01 80")).opcode, 0x80) << partial;

    EXPECT_EQ(rig.ask(partial).status, -1);
    rig.run_for(1010 * kMs);
    EXPECT_EQ(rig.ask("01 80").opcode, 0x80) << partial;

    EXPECT_EQ(rig.ask(partial).status, -1);
    rig.network.hang_up();
    EXPECT_EQ(rig.ask("01 80").opcode, 0x80) << partial;
  }
}

TEST(Parser, WaitsOutAResentPacketAndKeepsLinksApart) {
  Rig rig(std::vector<Bytes>{});
  rig.ask("03 C5");
  EXPECT_EQ(to_hex(rig.exchange(hex("01 C6"), rig.serial)), "04 00 C6 0A 00");
  rig.run_for(900 * kMs);
  EXPECT_EQ(to_hex(rig.exchange(hex("14 00"), rig.network)), "04 00 C5 14 00");
  EXPECT_TRUE(rig.serial.take_output().empty());
}

TEST(Parser, DiscardsNoiseWithAllThatCameWithIt) {
  Rig rig({scrambled_pattern(1)});
  for (const char* noise : {"33", "47 45 54 20", "FF", "32 BD 1F", "83 01 00 00", "83 01 00 40"}) {
    EXPECT_EQ(rig.ask(hex(noise) + Bytes(20000, 0) + hex("01 8F")).status, -1) << noise;
    rig.run_for(5 * kMs);
    EXPECT_EQ(rig.accept("01 80").number(0, 2), 1) << noise;
  }
}

TEST(Parser, DoesNotTakeASlowPassForTheEndOfNoise) {
  Rig rig({scrambled_pattern(1)});
  rig.accept("01 FF");
  rig.board.on_frame = [&, slow_count = 5]() mutable {
    if (slow_count-- > 0) rig.system.advance_us(10 * kMs);
  };
  rig.system.advance_us(10 * kMs);
  EXPECT_EQ(rig.ask(hex("FF") + Bytes(40000, 0) + hex("03 86 01 00")).status, -1);
  rig.run_for(5 * kMs);
  EXPECT_EQ(rig.accept("01 80").number(0, 2), 1);
}

TEST(Parser, TakesTheLongestShortMessage) {
  Rig rig(std::vector<Bytes>{});
  EXPECT_EQ(to_hex(rig.exchange(hex("31 80") + Bytes(48, 0xFF) + hex("01 C4"), rig.network)),
            "04 00 80 00 00 03 00 C4 00");
}

TEST(Parser, AnswersEveryOpcodeAtEveryLengthOnce) {
  for (const g6::CommandSet commands : {g6::CommandSet::kCurrent, g6::CommandSet::kFirst}) {
    Rig rig({scrambled_pattern(2, 2)}, {.commands = commands});
    for (int opcode = 2; opcode < 256; ++opcode) {
      for (const int size : {0, 1, 2, 3, 5, 8, 10, 11, 12, 48}) {
        Bytes request = little_endian(size + 1, 1) + little_endian(opcode, 1);
        for (const uint8_t byte : arbitrary_bytes(size, opcode)) request.push_back(byte % 4);
        const Heard heard = rig.ask(request);
        ASSERT_EQ(heard.opcode, opcode) << to_hex(request);
        const bool is_bulk = heard.status == 0 && (opcode == 0x84 || opcode == 0x8A);
        ASSERT_EQ(std::ssize(heard.rest), is_bulk ? heard.number(0, 8) : 0) << to_hex(request);
      }
    }
  }
}

TEST(Parser, RecoversFromArbitraryBytes) {
  Rig rig({scrambled_pattern(2, 2)});
  for (uint32_t seed = 0; seed < 200; ++seed) {
    rig.exchange(little_endian(seed, 1) + arbitrary_bytes(seed, seed), rig.serial);
    for (const int seconds : {30, 5, 1}) rig.jump(seconds * kSeconds);
    rig.serial.take_output();
    ASSERT_EQ(rig.ask_serial(hex("01 C2")).opcode, 0xC2) << seed;
  }
}

TEST(Parser, ObeysASerialHostThatNeverReads) {
  Rig rig({scrambled_pattern(3)});
  rig.serial.set_output_limit(0);
  rig.exchange(with_u16(0x03, 1) + with_u16(0x70, 1), rig.serial);
  rig.run_for(2100 * kMs);
  rig.exchange(with_u16(0x70, 2), rig.serial);
  EXPECT_EQ(rig.position(), 2);
}

TEST(Parser, KeepsRepliesForANetworkHostThatReadsLate) {
  Rig rig(std::vector<Bytes>{});
  rig.network.set_output_limit(2);
  rig.network.push_input(hex("01 C6 01 1C"));
  rig.run_for(10 * kSeconds);
  EXPECT_EQ(to_hex(rig.exchange({}, rig.network)), "04 00 C6 0A 00 03 00 1C 01");
}

}  // namespace
}  // namespace patc::test
