#include "firmware/players/nx4_player.h"

#include <algorithm>

#include "formats/core/endian.h"
#include "formats/core/nx4_tile.h"

namespace patc::players {
namespace {

constexpr int kPwmCycleClocks = 1 << nx4::kGreyBits;

uint32_t lanes_at(const uint8_t* words, int clock) {
  return load_le16(words + clock * nx4::kWordSize) & nx4_pin::kLanes;
}

}  // namespace

stream::Status Nx4Player::start() {
  using namespace nx4_pin;
  is_started_ = false;
  pins_.write(kBlank);
  stream::Status status = playback_.open(stream::Kind::kNx4);
  if (status != stream::Status::kOk) return status;
  uint8_t settings[nx4::kSettingsSize];
  if (playback_.header().shape.payload_size != nx4::kPayloadSize ||
      playback_.header().settings_size != sizeof settings) {
    return stream::Status::kBadHeader;
  }
  status = playback_.read_settings(settings, sizeof settings);
  if (status != stream::Status::kOk) return status;

  shift_while_blank(settings, nx4::kDotClockCount, kMode);
  pins_.write(kBlank | kMode | kLatch);
  pins_.write(kBlank | kMode);
  pins_.write(kBlank);
  is_started_ = owes_extra_clock_ = true;
  return status;
}

bool Nx4Player::scan() {
  if (!is_started_) return false;
  playback_.update();
  const uint8_t* rows = playback_.payload();
  if (rows == nullptr) return false;

  // The tile steps its row with each blanking pulse, so only whole scans keep the two in step.
  shift_while_blank(rows, nx4::kGreyClockCount, 0);
  for (int row = 0; row < nx4::kRowCount; ++row) {
    latch_grey_values();
    // The last row shifts too, so that it takes exactly as long as the others.
    light_row(rows + (row + 1) % nx4::kRowCount * nx4::kRowSize);
  }
  return true;
}

void Nx4Player::shift_while_blank(const uint8_t* words, int clock_count, uint32_t mode) {
  using namespace nx4_pin;
  for (int clock = 0; clock < clock_count; ++clock) {
    const uint32_t levels = kBlank | mode | lanes_at(words, clock);
    pins_.write(levels);
    pins_.write(levels | kShiftClock);
  }
  pins_.write(kBlank | mode);
}

void Nx4Player::latch_grey_values() {
  using namespace nx4_pin;
  pins_.write(kBlank | kLatch);
  pins_.write(kBlank);
  if (!owes_extra_clock_) return;
  // A TLC5941 needs this to finish the first grey load after a dot correction.
  owes_extra_clock_ = false;
  pins_.write(kBlank | kShiftClock);
  pins_.write(kBlank);
}

void Nx4Player::light_row(const uint8_t* next_row) {
  using namespace nx4_pin;
  pins_.hold_interrupts(true);
  for (int clock = 0; clock < kPwmCycleClocks; ++clock) {
    // Every clock does the same work, so that all PWM steps are of one length.
    const uint32_t lanes = lanes_at(next_row, std::min(clock, nx4::kGreyClockCount - 1));
    pins_.write(lanes);
    pins_.write(lanes | kGreyClock | (clock < nx4::kGreyClockCount ? kShiftClock : 0));
  }
  pins_.write(kBlank);
  pins_.hold_interrupts(false);
}

}  // namespace patc::players
