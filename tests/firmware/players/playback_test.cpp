#include "formats/core/checksums.h"
#include "tests/firmware/players/loaded_stream.h"

namespace patc::test {
namespace {

using stream::Status;

struct SetClock final : players::Clock {
  uint64_t now_us() override { return time_us; }
  uint64_t time_us = 5000;
};

/// One LED whose level is the number of the frame, 0 to 6.
Bytes counting_stream() {
  return SetFolder().build_bytes(
      on_display("{ws2812: {segments: {channel: 0, length: 1}}}", "ramp: {from: 0, to: 6}"));
}

Status read_whole_stream(const Bytes& file) {
  stream::MemoryStorage storage(file.data(), file.size());
  stream::Reader reader(storage);
  Bytes buffer(2000);
  Status status = reader.open();
  if (status == Status::kOk) status = reader.read_settings(buffer.data(), buffer.size());
  for (uint32_t frame = 0; status == Status::kOk && frame < reader.header().frame_count; ++frame) {
    status = reader.read_payload(frame, buffer.data(), buffer.size());
  }
  return status;
}

TEST(StreamReader, UsesTheCrcOfZip) {
  EXPECT_EQ(crc32(reinterpret_cast<const uint8_t*>("123456789"), 9), 0xCBF43926);
}

TEST(StreamReader, NoticesEveryTruncationAndDamageToEveryByte) {
  Bytes file = SetFolder().build_bytes(on_display(
      "{ws2812: {segments: {channel: 0, length: 1}, reset_us: 80}}", "ramp: {from: 1, to: 2}"));
  ASSERT_EQ(read_whole_stream(file), Status::kOk);
  for (size_t at = 0; at < file.size(); ++at) {
    EXPECT_EQ(read_whole_stream({file.begin(), file.begin() + at}), Status::kUnreadable) << at;
    file[at] ^= 1 << at % 8;
    EXPECT_NE(read_whole_stream(file), Status::kOk) << at;
    file[at] ^= 1 << at % 8;
  }
}

TEST(StreamReader, KeepsWithinTheFramesAndTheBuffer) {
  const Bytes file = counting_stream();
  stream::MemoryStorage storage(file.data(), file.size());
  stream::Reader reader(storage);
  Bytes buffer(31 * 32);
  EXPECT_EQ(reader.read_payload(0, buffer.data(), buffer.size()), Status::kNoSuchFrame);
  ASSERT_EQ(reader.open(), Status::kOk);
  EXPECT_EQ(reader.read_payload(7, buffer.data(), buffer.size()), Status::kNoSuchFrame);
  EXPECT_EQ(reader.read_payload(5, buffer.data(), buffer.size() - 1), Status::kBufferTooSmall);
  EXPECT_EQ(reader.read_settings(buffer.data(), 35), Status::kBufferTooSmall);
  EXPECT_EQ(reader.read_payload(5, buffer.data(), buffer.size()), Status::kOk);
  EXPECT_EQ(buffer[16], 5);
}

TEST(Playback, HoldsTheFirstFrameWithoutARateAndRefusesOtherHardware) {
  SetClock clock;
  LoadedStream stream(counting_stream(), clock);
  EXPECT_EQ(stream.playback.open(stream::Kind::kNx4), Status::kOtherHardware);
  EXPECT_FALSE(stream.playback.update());
  EXPECT_EQ(stream.playback.payload(), nullptr);

  ASSERT_EQ(stream.playback.open(stream::Kind::kStrips), Status::kOk);
  EXPECT_TRUE(stream.playback.update());
  clock.time_us += 100000000;
  EXPECT_FALSE(stream.playback.update());
  EXPECT_EQ(stream.playback.frame(), 0);
}

TEST(Playback, ChangesFrameOnTheMicrosecondEvenAfterTenYears) {
  SetClock clock;
  LoadedStream stream(counting_stream(), clock);
  ASSERT_EQ(stream.playback.open(stream::Kind::kStrips), Status::kOk);
  stream.playback.play(2, 62500);
  const uint64_t start_us = clock.time_us;
  for (const uint64_t steps : {1ULL, 5ULL, 225000ULL, 19723500001ULL}) {
    clock.time_us = start_us + steps * 16000 - 1;
    stream.playback.update();
    EXPECT_EQ(stream.playback.payload()[16], (1 + steps) % 7);
    ++clock.time_us;
    EXPECT_TRUE(stream.playback.update());
    EXPECT_EQ(stream.playback.payload()[16], (2 + steps) % 7);
  }
}

}  // namespace
}  // namespace patc::test
