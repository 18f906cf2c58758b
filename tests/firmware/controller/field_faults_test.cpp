// Faults that the labs met with their first firmware. That of 8.3 names is in simulator_test.cpp.
#include "firmware/controller/extent_map.h"
#include "tests/firmware/controller/rig.h"
#include "tests/support/process.h"

namespace patc::test {
namespace {

TEST(FieldFaults, PositionCommandsNeverWedgeTheLoop) {
  Rig rig({scrambled_pattern(4, 2)});
  rig.accept(with_u16(0x03, 1));
  rig.card.read_count = 0;
  rig.board.frame_count = 0;
  // Commands and refresh ticks drift through every phase of each other.
  for (int i = 0; i < 10000; ++i) {
    rig.system.advance_us(101);
    ASSERT_EQ(rig.ask(with_u16(0x70, i % 4)).status, 0) << i;
  }
  EXPECT_EQ(rig.card.read_count, 10000);
  EXPECT_EQ(rig.board.frame_count, 1010);
}

TEST(FieldFaults, HostCommandsDoNotStarveTheRefresh) {
  const Bytes pattern = scrambled_pattern(2);
  for (const Bytes& request : {with_u16(0x70, 1), streamed(pattern, 1), with_u16(0x16, 300)}) {
    Rig rig({pattern});
    rig.accept(with_u16(0x03, 1));
    rig.board.frame_count = 0;
    for (int i = 0; i < 400; ++i) {
      rig.accept(request);
      rig.run_for(2500);
    }
    EXPECT_EQ(rig.board.frame_count, 300);
  }
}

TEST(FieldFaults, TrialOpensNothingAndUploadsAnnounceTheirSize) {
  Rig rig({Bytes(1)});
  const Bytes pattern = scrambled_pattern(5);
  rig.accept(upload(1, pattern));
  EXPECT_EQ(rig.card.announced_upload_size, pattern.size());
  rig.accept(trial({.rate = -100}));
  rig.card.open_count = 0;
  rig.card.read_count = 0;
  rig.run_for(kSeconds);
  EXPECT_EQ(rig.card.open_count, 0);
  EXPECT_EQ(rig.card.read_count, 100);
}

struct Disk final : controller::SectorReader {
  bool read_sectors(uint32_t first, uint8_t* out, size_t count) override {
    for (size_t i = 0; i < count; ++i) sectors_read.push_back(first + i);
    std::copy_n(&bytes.at(first * 512), count * 512, out);
    return true;
  }

  Bytes bytes = arbitrary_bytes(64 * 512);
  std::vector<uint32_t> sectors_read;
};

TEST(FieldFaults, FragmentedFileIsReadWithoutTheFat) {
  Disk disk;
  controller::ExtentMap map;
  Bytes file;
  for (const uint32_t sector : {40, 42, 10, 60, 20, 22}) {
    ASSERT_TRUE(map.append(sector, 2));
    file = file + Bytes(&disk.bytes[sector * 512], &disk.bytes[(sector + 2) * 512]);
  }
  Bytes frame(1066);
  for (size_t offset = 18; offset + frame.size() <= file.size(); offset += frame.size()) {
    ASSERT_TRUE(map.read(disk, offset, frame.data(), frame.size()));
  }
  EXPECT_THAT(disk.sectors_read, ElementsAre(40, 41, 42, 43, 10, 11, 60, 61, 20, 21, 22));

  frame.resize(4066);
  for (size_t offset = 0; offset + frame.size() <= file.size(); ++offset) {
    ASSERT_TRUE(map.read(disk, offset, frame.data(), frame.size()));
    ASSERT_TRUE(std::equal(frame.begin(), frame.end(), &file[offset])) << offset;
  }
  EXPECT_FALSE(map.read(disk, file.size() - 1, frame.data(), 2));

  map.clear();
  for (uint32_t i = 0; i < map.kMaxExtentCount; ++i) ASSERT_TRUE(map.append(2 * i, 1));
  EXPECT_FALSE(map.append(0, 1));
}

TEST(FieldFaults, DownloadStopsForAHostThatDoesNotRead) {
  Rig rig({Bytes(100000)});
  rig.network.set_output_limit(1000);
  rig.network.push_input(with_u16(0x84, 1));
  rig.run_for(1900 * kMs);
  EXPECT_THAT(rig.ask_serial(hex("01 FF")).text(), HasSubstr("progress"));
  rig.run_for(200 * kMs);
  EXPECT_EQ(rig.ask_serial(hex("01 FF")).status, 0);
  EXPECT_EQ(rig.exchange({}, rig.network).size(), 1000U);
  rig.accept("01 00");
}

TEST(FieldFaults, DownloadWaitsForASlowHost) {
  const Bytes data = arbitrary_bytes(10000);
  Rig rig({data});
  rig.network.set_output_limit(100);
  rig.network.push_input(with_u16(0x84, 1) + hex("01 C4"));
  Bytes all;
  for (int i = 0; i < 110; ++i) {
    rig.settle();
    rig.jump(1900 * kMs);
    all = all + rig.network.take_output();
  }
  EXPECT_TRUE(parse_reply(all).rest == data + hex("03 00 C4 00"));
}

TEST(FieldFaults, ArchiveSurvivesShortWrites) {
  const std::vector<Bytes> files = {arbitrary_bytes(9000), {}, arbitrary_bytes(4096, 2)};
  Rig rig(files);
  rig.network.set_output_limit(7);
  const Heard heard = rig.accept("01 8A");
  EXPECT_EQ(heard.number(0, 8), std::ssize(heard.rest));

  const std::string zip = rig.dir.write("card.zip", heard.rest);
  EXPECT_EQ(run({"unzip", "-Z1", zip}).out,
            "MANIFEST.bin\nMANIFEST.txt\npatterns/001_p.pat\npatterns/002_p.pat\n"
            "patterns/003_p.pat\n");
  const Outcome unpacked = run({"unzip", zip, "-d", rig.dir.path("copy")});
  EXPECT_EQ(unpacked.status, 0) << unpacked;
  EXPECT_EQ(run({"diff", "-r", rig.card_path, rig.dir.path("copy")}).status, 0);
}

TEST(FieldFaults, RefusedUploadIsDrainedAndAnsweredOnce) {
  Rig rig({Bytes(1)});
  rig.ask_serial(upload_head(0, 2));
  Bytes formats;
  for (int i = 0; i < 3000; ++i) formats = formats + hex("01 8F");
  const Heard heard = rig.ask(upload(0, formats));
  EXPECT_THAT(heard.text(), HasSubstr("progress"));
  rig.run_for(kSeconds);
  EXPECT_TRUE((heard.rest + rig.network.take_output()).empty());
  EXPECT_EQ(rig.ask_serial(Bytes(2)).status, 0);
  EXPECT_EQ(rig.names().size(), 1U);
}

TEST(FieldFaults, EmptyUploadIsRefusedAtOnce) {
  Rig rig({Bytes(1)});
  rig.accept("01 FF");
  const Heard heard = rig.ask(upload_head(1, 0));
  EXPECT_EQ(heard.status, 1);
  EXPECT_THAT(heard.text(), HasSubstr("mpty"));
}

TEST(FieldFaults, DeadlinesHoldAcrossClockWraps) {
  for (const int64_t wrap_us : {int64_t{1} << 32, kMs << 32}) {
    Rig rig({scrambled_pattern(1)});
    for (int64_t left_us = wrap_us - 100 * kMs; left_us > 0; left_us -= 3600 * kSeconds) {
      rig.jump(std::min(left_us, 3600 * kSeconds));
    }
    rig.accept(trial({.duration_ticks = 20}));
    rig.ask_serial(hex("03 C5"));
    rig.run_for(199 * kMs);
    EXPECT_FALSE(rig.is_dark());
    EXPECT_EQ(rig.ask_serial(hex("05 00")).opcode, 0xC5);
    rig.run_for(kMs);
    EXPECT_TRUE(rig.is_dark());
  }
}

TEST(FieldFaults, AllChipSelectsGoHighAtBootWithoutADip) {
  Rig rig;
  rig.board.is_logging = true;
  rig.boot();
  const auto place = [&](const std::string& event) {
    return std::ranges::find(rig.board.log, event) - rig.board.log.begin();
  };
  for (const int pin : {0, 2, 3, 4, 5, 6, 7, 8, 9, 10, 21, 22, 23, 24, 25, 28, 29, 30, 31, 32}) {
    EXPECT_LT(place(std::to_string(pin) + " high"), place(std::to_string(pin) + " out")) << pin;
    EXPECT_LT(place(std::to_string(pin) + " out"), place("send")) << pin;
    EXPECT_TRUE(rig.board.read(pin)) << pin;
  }
}

TEST(FieldFaults, ConfirmationsGetThroughOnTwoRows) {
  Rig rig({make_pattern(
      header_for("G6_2x10", 16, 1), [](int, int, int) { return 0; }, 0)});
  rig.accept("02 1B 00");
  rig.accept(with_u16(0x03, 1));
  rig.run_for(4 * kMs);
  EXPECT_THAT(rig.board.confirmation(0), ElementsAre(0x01, 0x30, 0x6D));
  EXPECT_THAT(rig.board.confirmation(1), ElementsAre(0x01, 0x30, 0x6D));
}

TEST(FieldFaults, TriggerPortBootsAsAnInputAndIsNotTurnedRound) {
  Rig rig;
  rig.board.is_logging = true;
  rig.boot();
  EXPECT_THAT(rig.ask("03 AA 02 01").text(), HasSubstr("SET_DIO_ROLE"));
  EXPECT_THAT(rig.board.log, testing::Not(testing::Contains(testing::AnyOf("35 out", "34 high"))));
  rig.accept("03 AC 01 03");
  EXPECT_EQ(rig.ask("03 AA 01 01").status, 1);
}

}  // namespace
}  // namespace patc::test
