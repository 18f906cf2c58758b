#include "formats/core/g6_messages.h"
#include "tests/firmware/controller/rig.h"

namespace patc::test {
namespace {

using g6::CommandSet;

std::string hex_of(const g6::Message& message) { return to_hex({message.begin(), message.end()}); }

TEST(Messages, EncodeEveryFormOfRequest) {
  EXPECT_EQ(hex_of(g6::encode_request(g6::Opcode::kAllOn)), "01 FF");
  EXPECT_EQ(hex_of(g6::encode_request(g6::Opcode::kShowFrame, g6::Message().u16(258))),
            "03 70 02 01");
  EXPECT_EQ(hex_of(g6::encode_rename(2, "a.pat")), "83 02 00 05 61 2E 70 61 74");
  EXPECT_EQ(hex_of(g6::encode_stream_head(4064)), "32 E0 0F");
  EXPECT_EQ(hex_of(g6::encode_upload_head(1, 0x100000002)), "85 01 00 02 00 00 00 01 00 00 00");
}

TEST(Messages, LayATrialOutForEachCommandSet) {
  g6::Trial fields{g6::PlayMode::kClosedLoop, 7, 300, 9, -20};
  EXPECT_EQ(hex_of(g6::encode_trial(fields, CommandSet::kFirst)),
            "0C 08 04 07 00 2C 01 EC 09 00 00 00 00");
  EXPECT_EQ(g6::unencodable_part(fields, CommandSet::kFirst), "");
  fields.frames_per_s = -2;
  fields.duration_ticks = 150;
  fields.brightness = 64;
  EXPECT_EQ(hex_of(g6::encode_trial(fields, CommandSet::kCurrent)),
            "0D 08 04 07 00 FE FF 09 00 EC FF 96 00 40");
  EXPECT_EQ(g6::unencodable_part(fields, CommandSet::kCurrent), "");
  EXPECT_THAT(g6::unencodable_part(fields, CommandSet::kFirst), HasSubstr("rate"));
}

TEST(Messages, DecodeOnlyWholeReplies) {
  const Bytes bytes = hex("04 0A 84 6E 6F");
  const g6::Reply reply = g6::decode_reply({bytes.data(), bytes.size()}).value();
  EXPECT_EQ(reply.status, g6::Status::kDisplayRunning);
  EXPECT_EQ(reply.opcode, g6::Opcode::kDownload);
  EXPECT_EQ(reply.payload.text(), "no");
  for (size_t size = 0; size < bytes.size(); ++size) {
    EXPECT_FALSE(g6::decode_reply({bytes.data(), size})) << size;
  }
}

TEST(Messages, CutAPayloadThatIsTooLong) {
  const std::string text(300, 'x');
  const g6::Message reply = g6::encode_reply({{}, {}, bytes_of(text)});
  EXPECT_EQ(reply.size(), 199U);
  EXPECT_EQ(g6::reply_size(reply.data()[0]), 199U);
}

TEST(Messages, ConvertAdcReadingsToMillivolts) {
  EXPECT_EQ(controller::adc_reading_to_mv(0), -10000);
  EXPECT_EQ(controller::adc_reading_to_mv(511), -10);
  EXPECT_EQ(controller::adc_reading_to_mv(512), 10);
  EXPECT_EQ(controller::adc_reading_to_mv(1023), 10000);
}

}  // namespace
}  // namespace patc::test
