// An input is a byte of settings, then steps. A step is kStepMark, a byte that picks a link and an
// Event, and the bytes that the link receives after that event.
#include <algorithm>

#include "tests/firmware/controller/rig.h"
#include "tests/fuzz/targets.h"

namespace patc::fuzz {
namespace {

using test::hex;
using test::operator+;

constexpr std::array<uint8_t, 2> kStepMark = {0xFE, 0xFD};
constexpr uint8_t kSerialBit = 0x80;
constexpr uint8_t kFirstCommandSetBit = 0x80;

enum Event : uint8_t {
  kNothing,
  kRunBriefly,
  kPause,
  kLongPause,
  kHangUp,
  kLeaveUnread,
  kUploadAsPattern,  ///< The bytes are repaired, and replace pattern 2.
  kToggleCard,
  kToggleReadFaults,
  kFillCard,
  kEventCount,
};

void take_step(test::Rig& rig, uint8_t choice, Bytes bytes) {
  sim::QueueLink& link = (choice & kSerialBit) != 0 ? rig.serial : rig.network;
  const int event = (choice & ~kSerialBit) % kEventCount;
  if (event == kRunBriefly) rig.run_for(2 * test::kMs);
  if (event == kPause) rig.jump(800 * test::kMs);
  if (event == kLongPause) rig.jump(31 * test::kSeconds);
  if (event == kHangUp) link.hang_up();
  if (event == kUploadAsPattern) bytes = test::upload(2, repair_g6pt(bytes));
  if (event == kToggleCard) rig.card.is_present = !rig.card.is_present;
  if (event == kToggleReadFaults) rig.card.is_readable = !rig.card.is_readable;
  if (event == kFillCard) rig.card.free_bytes = 100;
  rig.settle();
  if (event == kLeaveUnread) {
    link.set_output_limit(16);
    link.push_input(bytes);
    rig.settle();
  } else {
    link.set_output_limit(sim::QueueLink::kDefaultOutputLimit);
    rig.exchange(bytes, link);
  }
}

void require_recovery(test::Rig& rig) {
  rig.network.hang_up();
  rig.serial.hang_up();
  rig.network.set_output_limit(sim::QueueLink::kDefaultOutputLimit);
  rig.jump(test::kSeconds);
  rig.jump(test::kSeconds);
  const test::Heard heard = rig.ask("01 00");
  require(heard.status == 0 && heard.opcode == 0 && heard.rest.empty(), "a new host is answered");
  rig.jump(test::kSeconds);
  require(std::ranges::max(rig.board.picture()) == 0, "all off darkens the arena");
  require(test::list_names(rig.dir.path()).size() == 1, "nothing is written beside the card");
}

Bytes step(const Bytes& bytes, int choice = kRunBriefly) {
  return Bytes{kStepMark[0], kStepMark[1], static_cast<uint8_t>(choice)} + bytes;
}

}  // namespace

bool run_controller(const Bytes& input) {
  if (input.empty()) return false;
  controller::Settings settings;
  settings.panel_rows = 2 + (input[0] & ~kFirstCommandSetBit) % 3;
  if ((input[0] & kFirstCommandSetBit) != 0) settings.commands = g6::CommandSet::kFirst;
  static const std::vector<Bytes> patterns = {test::scrambled_pattern(3, 2),
                                              test::scrambled_pattern(1)};
  test::Rig rig(patterns, settings);

  const auto find_step = [&](Bytes::const_iterator from) {
    return std::search(from, input.end(), kStepMark.begin(), kStepMark.end());
  };
  constexpr int kMaxStepCount = 16;
  auto at = find_step(input.begin());
  for (int count = 0; count < kMaxStepCount && input.end() - at > std::ssize(kStepMark); ++count) {
    const auto choice = at + kStepMark.size();
    at = find_step(choice + 1);
    take_step(rig, *choice, Bytes(choice + 1, at));
  }
  const bool is_sound = rig.board.fault_count() == 0;
  require_recovery(rig);
  // A host can send blocks that panels refuse.
  rig.allows_panel_faults = true;
  return is_sound;
}

Seeds controller_seeds() {
  const Bytes pattern = test::scrambled_pattern(1, 2);
  const Bytes two_rows = {0};
  return {
      two_rows + step(test::trial({.rate = -900, .duration_ticks = 50, .duty = 9})) +
          step(hex("01 72 01 33 01 34")) + step(hex("01 FF"), kPause),
      two_rows + step(test::trial({.mode = 4, .gain = 100})) + step(hex("02 A3 01 01 A4")),
      two_rows + step(hex("03 03 01 00 03 70 02 00 03 16 F4 01 01 17 02 1B 02 01 1C")) +
          step(hex("03 C5 14 00 01 C6 02 C3 01 01 C4 01 C2 01 C1 01 01"), kSerialBit),
      two_rows + step(hex("03 A0 E8 03 01 A1 0A A2 01 64 00 02 00 00 00 88 13")) +
          step(hex("03 AC 01 02 03 AA 01 01 03 AC 02 03 01 AB 01 AD 01 FF")) + step({}),
      two_rows + step(test::streamed(pattern, 0)) + step(hex("01 30")),
      two_rows + step(test::upload(0, hex("01 02 03"))) + step(test::rename_to(0, "001_p.pat")) +
          step(hex("01 80 03 82 01 00 03 88 01 00 03 86 02 00")),
      two_rows + step(pattern, kUploadAsPattern) + step(test::trial({.id = 2})),
      two_rows + step(hex("03 84 01 00"), kLeaveUnread) + step(hex("01 8A"), kSerialBit) +
          step(hex("01 8F"), kHangUp),
      two_rows + step(hex("E0 28 00 00 00 00 00 00 00") + Bytes(40, 7)) + step(hex("01 E3")),
      Bytes{kFirstCommandSetBit} + step(hex("09 08 02 01 00 64 00 00 00 00")) + step(hex("01 67")),
  };
}

}  // namespace patc::fuzz
