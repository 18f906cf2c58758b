#include "tests/firmware/controller/rig.h"

namespace patc::test {
namespace {

struct Step {
  const char* request;
  /// The whole reply; or, after a '!', the status of a refusal and a word of its text.
  std::string reply;
  int glyph = 0;
};

void check_steps(Rig& rig, const std::vector<Step>& steps) {
  for (const Step& step : steps) {
    SCOPED_TRACE(step.request);
    const Bytes reply = rig.exchange(hex(step.request), rig.network);
    if (step.reply[0] == '!') {
      const Heard heard = parse_reply(reply);
      EXPECT_EQ(heard.status, hex(step.reply.substr(1, 2))[0]);
      EXPECT_THAT(heard.text(), HasSubstr(step.reply.substr(4)));
    } else {
      EXPECT_EQ(to_hex(reply), step.reply);
    }
    EXPECT_EQ(rig.glyph(), step.glyph);
    if (step.glyph != 0) rig.accept("01 00");
  }
}

TEST(Commands, ReportTheStateAtBoot) {
  Rig rig({scrambled_pattern(5)});
  check_steps(rig, {
                       {"01 C2", "0A 00 C2 01 21 02 00 00 00 00 01"},
                       {"01 67", "0A 00 67 01 21 02 00 00 00 00 01"},
                       {"01 C1", "0B 00 C1 31 32 37 2E 30 2E 30 2E 31"},
                       {"01 66", "0B 00 66 31 32 37 2E 30 2E 30 2E 31"},
                       {"01 17", "04 00 17 2C 01"},
                       {"01 1C", "03 00 1C 01"},
                       {"01 33", "06 00 33 00 00 00 00"},
                       {"01 72", "06 00 72 00 00 00 00"},
                       {"01 80", "04 00 80 01 00"},
                       {"03 82 01 00", "0C 00 82 09 30 30 31 5F 70 2E 70 61 74"},
                       {"03 88 01 00", "0E 00 88 05 00 02 02 0A 01 00 7C 4F 00 00 80"},
                       {"01 AD", "06 00 AD 02 00 01 00"},
                       {"01 C4", "03 00 C4 00"},
                       {"01 C6", "04 00 C6 0A 00"},
                   });
}

TEST(Commands, KeepSettings) {
  Rig rig(std::vector<Bytes>{});
  check_steps(rig, {
                       {"03 16 3C 00", "02 00 16"},
                       {"03 16 00 00", "02 00 16"},
                       {"01 17", "04 00 17 3C 00"},
                       {"02 1B 03", "03 00 1B 03"},
                       {"02 1B 04", "!01 0 to 3"},
                       {"01 1C", "03 00 1C 03"},
                       {"03 C5 00 00", "04 00 C5 01 00"},
                       {"03 C5 FF FF", "04 00 C5 1E 00"},
                       {"02 C3 01", "09 00 C3 64 69 61 67 20 6F 6E"},
                       {"01 C4", "03 00 C4 01"},
                       {"01 30", "09 00 30 61 6C 6C 20 6F 66 66"},
                       {"01 33", "06 00 33 03 00 00 00"},
                       {"01 34", "02 00 34"},
                       {"01 33", "06 00 33 00 00 00 00"},
                   });
  EXPECT_EQ(rig.board.clock_mhz(), 30);
}

TEST(Commands, RefuseWithTheRightStatusAndGlyph) {
  Rig rig({scrambled_pattern(2)});
  check_steps(rig, {
                       {"01 71", "!01 unknown", 1},
                       {"01 C0", "!01 unknown", 1},
                       {"01 A5", "!01 unknown", 1},
                       {"03 85 00 00", "!01 unknown", 1},
                       {"01 32", "!01 unknown", 1},
                       {"03 70 00 00", "!01 CE 03", 3},
                       {"02 70 00", "!01 CE 02", 2},
                       {"0B 08 02 01 00 00 00 00 00 00 00 00", "!01 CE 02", 2},
                       {"0C 08 01 01 00 00 00 00 00 00 00 00 00", "!01 CE 03", 3},
                       {"0C 08 05 01 00 00 00 00 00 00 00 00 00", "!01 CE 03", 3},
                       {"03 03 00 00", "!01 CE 03", 3},
                       {"03 03 02 00", "!01 CE 03", 3},
                       {"02 03 01", "!01 length byte must be 3"},
                       {"04 16 01 00 00", "!01 length"},
                       {"03 82 00 00", "!01 range"},
                       {"03 84 02 00", "!01 range"},
                       {"03 88 02 00", "!03 range"},
                       {"03 86 02 00", "!03 range"},
                       {"03 86 00 00", "!03 range"},
                       {"83 02 00 05 61 2E 70 61 74", "!01 range"},
                       {"83 00 00 05 61 2E 70 61 74", "!05 missing"},
                       {"01 E3", "!01 absent"},
                       {"01 06", "!01 levels"},
                       {"03 3A 00 00", "!01 PSRAM is not supported"},
                       {"07 3B 00 00 01 00 01 00", "!01 PSRAM is not supported"},
                       {"02 C8 01", "!01 not supported"},
                       {"02 C9 01", "!01 not supported"},
                       {"03 03 01 00", "04 00 03 01 00"},
                       {"03 84 01 00", "!0A running"},
                       {"01 8A", "!0A running"},
                       {"01 8F", "!0A running"},
                       {"85 00 00 01 00 00 00 00 00 00 00 41", "!0A running"},
                       {"E0 01 00 00 00 00 00 00 00 41", "!0A running"},
                       {"03 70 02 00", "!01 CE 03", 3},
                   });
}

TEST(Commands, SayWhenThereIsNoCard) {
  Rig rig;
  rig.card.is_present = false;
  rig.boot();
  check_steps(rig, {
                       {"01 80", "04 00 80 00 00"},
                       {"03 03 01 00", "!01 CE 04", 4},
                       {"03 88 01 00", "!04 no card"},
                       {"03 86 01 00", "!04 no card"},
                       {"83 00 00 05 61 2E 70 61 74", "!04 no card"},
                       {"01 8A", "!04 no card"},
                       {"01 8F", "!04 no card"},
                       {"85 00 00 01 00 00 00 00 00 00 00 41", "!01 no card"},
                   });
}

TEST(Commands, SpeakTheFirstSetAsASetting) {
  Rig rig({scrambled_pattern(12)}, {.commands = g6::CommandSet::kFirst});
  check_steps(rig, {
                       {"01 67", "04 00 67 01 01"},
                       {"01 66", "0B 00 66 31 32 37 2E 30 2E 30 2E 31"},
                       {"01 01", "!01 no reset"},
                       {"01 C2", "!01 unknown", 1},
                       {"01 80", "!01 unknown", 1},
                       {"08 08 02 01 00 00 00 00 00", "!01 CE 02", 2},
                       {"0C 08 04 01 00 00 00 EC 09 00 00 00 00", "02 00 08"},
                   });
  EXPECT_TRUE(rig.shows(speckle, 9));
  EXPECT_EQ(rig.board.panel(0, 0).opcode(), 0x30);
  rig.board.set_input_mv(0, 1000);
  rig.run_for(1200 * kMs);
  EXPECT_TRUE(rig.shows(speckle, 7));

  rig.accept("09 08 02 01 00 50 C3 00 00 00");  // 50,000 frames/s: the rate has no sign.
  rig.jump(100 * kMs);
  EXPECT_TRUE(rig.shows(speckle, 5000 % 12));
  EXPECT_EQ(rig.ask(upload(0, hex("01 00"))).status, -1);
  rig.run_for(20 * kMs);
  rig.accept("01 30");
  EXPECT_TRUE(rig.is_dark());
  EXPECT_EQ(rig.system.reboot_count(), 0);
}

TEST(Commands, RebootAfterTheReplyHasLeft) {
  Rig rig({scrambled_pattern(1)});
  rig.accept("03 16 3C 00");
  rig.accept("01 FF");
  EXPECT_EQ(rig.accept("01 01").text(), "rebooting");
  EXPECT_TRUE(rig.is_dark());
  rig.run_for(9 * kMs);
  EXPECT_EQ(rig.system.reboot_count(), 0);
  rig.run_for(kMs);
  EXPECT_EQ(rig.system.reboot_count(), 1);
  EXPECT_EQ(rig.accept("01 17").number(0, 2), 300);
}

TEST(Commands, SetAndReadTheAnalogOutput) {
  Rig rig(std::vector<Bytes>{});
  rig.board.set_input_mv(0, -2500);
  rig.board.set_input_mv(1, 10000);
  check_steps(rig, {
                       {"01 A4", "06 00 A4 3C F6 10 27"},
                       {"03 A0 C4 09", "04 00 A0 C4 09"},
                       {"01 A1", "04 00 A1 C3 09"},
                       {"03 A0 89 13", "!01 5000"},
                       {"08 A2 02 00 00 01 00 00 00", "!01 mode"},
                       {"06 A2 00 00 00 00 00", "!01 1 to 21"},
                       {"08 A2 00 00 00 02 00 00 00", "!01 1 to 21"},
                       {"08 A2 00 00 00 01 00 89 13", "!01 5000"},
                       {"02 A3 02", "!01 0 or 1"},
                       {"02 A3 01", "02 00 A3"},
                       {"03 A0 00 00", "!01 SET_AO_MODE"},
                       {"08 A2 00 00 00 01 00 00 00", "!01 SET_AO_MODE"},
                       {"02 A3 00", "02 00 A3"},
                   });
  EXPECT_EQ(rig.board.read_dac(), 2047);
  rig.board.has_dac = false;
  check_steps(rig, {{"03 A0 00 00", "!01 I2C"},
                    {"01 A1", "!01 I2C"},
                    {"08 A2 00 00 00 01 00 00 00", "!01 I2C"}});
}

TEST(Commands, AnalogOutputFollowsFramesOrTime) {
  Rig rig({scrambled_pattern(6, 2)});
  const auto level_mv = [&] { return rig.accept("01 A1").number(0, 2); };
  rig.accept(trial({.mode = 3, .start = 1}));
  rig.accept("02 A3 01");
  EXPECT_EQ(level_mv(), 1000);
  rig.accept(with_u16(0x70, 5));
  EXPECT_EQ(level_mv(), 5000);

  const std::string three_levels = "03 00 E8 03 D0 07 B8 0B";
  rig.accept("02 A3 00");
  EXPECT_EQ(rig.accept("0C A2 00 00 00 " + three_levels).number(0, 2), 3);
  EXPECT_EQ(level_mv(), 3000);
  rig.accept(with_u16(0x70, 4));
  EXPECT_EQ(level_mv(), 2000);

  rig.accept("0C A2 01 0A 00 " + three_levels);
  for (const int expected_mv : {1000, 2000, 3000, 1000}) {
    EXPECT_EQ(level_mv(), expected_mv);
    rig.run_for(100 * kMs);
  }
  rig.accept(with_u16(0xA0, 0));
  rig.run_for(100 * kMs);
  EXPECT_EQ(level_mv(), 0);
  EXPECT_EQ(rig.accept(hex("30 A2 01 0A 00 15 00") + Bytes(42, 1)).number(0, 2), 21);
}

TEST(Commands, DriveTheDigitalPorts) {
  Rig rig(std::vector<Bytes>{});
  rig.board.set_outside_level(35, true);
  check_steps(rig, {
                       {"03 AA 01 01", "02 00 AA"},
                       {"01 AB", "04 00 AB 01 01"},
                       {"03 AA 03 01", "!01 port"},
                       {"03 AC 00 01", "!01 port"},
                       {"03 AC 01 04", "!01 role"},
                       {"03 AC 02 00", "02 00 AC"},
                       {"03 AA 02 00", "02 00 AA"},
                       {"01 AD", "06 00 AD 02 01 02 00"},
                   });
  // The level shifter and the Teensy never drive the data line together.
  rig.board.is_logging = true;
  rig.accept("03 AC 02 01");
  rig.accept("03 AC 02 03");
  EXPECT_THAT(rig.board.log,
              ElementsAre("35 in", "34 low", "34 out", "34 high", "34 out", "35 low", "35 out"));

  rig.board.log.clear();
  rig.accept("01 FF");
  EXPECT_EQ(rig.board.log.size(), 32U);
  EXPECT_EQ(rig.board.log.front(), "35 high");
  EXPECT_EQ(rig.board.log.back(), "35 low");
}

}  // namespace
}  // namespace patc::test
