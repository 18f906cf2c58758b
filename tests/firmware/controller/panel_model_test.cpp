#include "tests/firmware/controller/rig.h"

namespace patc::test {
namespace {

using g6_model::Panel;

Panel::Fault deliver(Panel& panel, const Bytes& message) {
  panel.select();
  panel.clock_in(message.data(), message.size());
  return panel.deselect();
}

std::string next_confirmation(Panel panel) {
  panel.select();
  const Panel::Confirmation bytes = panel.clock_in(Bytes(3).data(), 3);
  return to_hex({bytes.begin(), bytes.end()});
}

TEST(PanelModel, ConfirmsItsPreviousValidMessage) {
  Panel panel;
  EXPECT_EQ(next_confirmation(panel), "81 00 00");
  EXPECT_EQ(deliver(panel, hex("01 10") + Bytes(51)), Panel::Fault::kNone);
  EXPECT_EQ(next_confirmation(panel), "01 10 C6");
  EXPECT_EQ(deliver(panel, hex("81 30") + Bytes(201)), Panel::Fault::kNone);
  EXPECT_EQ(next_confirmation(panel), "01 30 6D");
}

TEST(PanelModel, UnpacksPixelsFromTheTopLeft) {
  Panel panel;
  deliver(panel, hex("01 30 7C") + Bytes(198) + hex("01 80"));
  EXPECT_THAT((Bytes{panel.level(0, 0), panel.level(1, 0), panel.level(19, 19), panel.duty()}),
              ElementsAre(7, 12, 1, 128));
  deliver(panel, hex("01 10 80 00 08") + Bytes(48));
  EXPECT_THAT((Bytes{panel.level(0, 0), panel.level(1, 0), panel.level(0, 1)}),
              ElementsAre(15, 0, 15));
}

TEST(PanelModel, IgnoresMalformedMessages) {
  const std::pair<Bytes, Panel::Fault> cases[] = {
      {{}, Panel::Fault::kLength},
      {hex("81 10") + Bytes(51), Panel::Fault::kParity},
      {hex("02 10") + Bytes(51), Panel::Fault::kVersion},
      {hex("01 20") + Bytes(51), Panel::Fault::kOpcode},
      {hex("01 10") + Bytes(50), Panel::Fault::kLength},
      {hex("01 10") + Bytes(201), Panel::Fault::kLength},
      {hex("81 30") + Bytes(202), Panel::Fault::kLength},
  };
  Panel panel;
  ASSERT_EQ(deliver(panel, hex("01 10") + Bytes(51, 0xFF)), Panel::Fault::kNone);
  const std::string confirmation = next_confirmation(panel);
  for (const auto& [message, fault] : cases) {
    EXPECT_EQ(deliver(panel, message), fault) << to_hex(message);
    EXPECT_EQ(panel.level(3, 3), 15);
    EXPECT_EQ(next_confirmation(panel), confirmation);
  }
}

// The two faults of the board that the controller's boot order is tested against.
TEST(BoardModel, NoticesADipAndAFloatingChipSelect) {
  g6_model::Board board(2);
  board.make_output(0);
  board.write(0, true);
  EXPECT_EQ(board.fault_count(), 2U);

  const Bytes block = hex("01 10") + Bytes(51);
  board.write(0, false);
  board.send({block.data(), block.data()}, block.size());
  EXPECT_THAT(board.confirmation(0), ElementsAre(0, 0, 0));
}

}  // namespace
}  // namespace patc::test
