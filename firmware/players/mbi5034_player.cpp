#include "firmware/players/mbi5034_player.h"

#include "formats/core/endian.h"
#include "formats/core/mbi5034_panel.h"

namespace patc::players {

stream::Status Mbi5034Player::start() {
  plane_count_ = 0;
  pins_.write(mbi5034_pin::kDark);
  stream::Status status = playback_.open(stream::Kind::kMbi5034);
  if (status != stream::Status::kOk) return status;
  const stream::Header& header = playback_.header();
  const int plane_count = header.shape.sample_bits;
  if (plane_count == 0 || plane_count > mbi5034::kMaxPlaneCount ||
      header.shape.payload_size != mbi5034::payload_size(plane_count) ||
      header.settings_size < mbi5034::kPortsOffset) {
    return stream::Status::kBadHeader;
  }
  uint8_t settings[mbi5034::kMaxSettingsSize];
  status = playback_.read_settings(settings, sizeof settings);
  if (status != stream::Status::kOk) return status;
  write_configuration(load_le16(settings));
  plane_count_ = plane_count;
  return status;
}

bool Mbi5034Player::scan() {
  if (plane_count_ == 0) return false;
  playback_.update();
  const uint8_t* planes = playback_.payload();
  if (planes == nullptr) return false;

  const uint32_t brightness = planes[mbi5034::brightness_offset(plane_count_)];
  const uint32_t level_ns = kAddressLitNs / ((1U << plane_count_) - 1);
  for (int address = 0; address < mbi5034::kAddressCount; ++address) {
    const uint32_t idle_levels = mbi5034_pin::kDark | address << mbi5034_pin::kAddressShift;
    for (int plane = 0; plane < plane_count_; ++plane) {
      load_row(planes + plane * mbi5034::kPlaneSize + address * mbi5034::kClockCount, idle_levels);
      const uint32_t period_ns = level_ns << plane;
      light_for(period_ns * brightness / UINT8_MAX, period_ns, idle_levels);
    }
  }
  return true;
}

void Mbi5034Player::write_configuration(uint16_t word) {
  using namespace mbi5034_pin;
  // The chips tell this from a data latch by the four clock edges inside the latch pulse.
  constexpr int kFirstLatchedClock = mbi5034::kClockCount - 4;
  for (int clock = 0; clock < mbi5034::kClockCount; ++clock) {
    const uint32_t levels = kDark | ((word >> (15 - clock % 16) & 1) != 0 ? kData : 0) |
                            (clock >= kFirstLatchedClock ? kLatch : 0);
    pins_.write(levels);
    pins_.write(levels | kClock);
  }
  pins_.write(kDark | kLatch);
  pins_.write(kDark);
}

void Mbi5034Player::load_row(const uint8_t* clocks, uint32_t idle_levels) {
  for (int clock = 0; clock < mbi5034::kClockCount; ++clock) {
    pins_.write(idle_levels | clocks[clock]);
    pins_.write(idle_levels | clocks[clock] | mbi5034_pin::kClock);
  }
  pins_.write(idle_levels);
  pins_.write(idle_levels | mbi5034_pin::kLatch);
  pins_.write(idle_levels);
}

void Mbi5034Player::light_for(uint32_t lit_ns, uint32_t period_ns, uint32_t idle_levels) {
  if (lit_ns >= Pins::kWriteNs) {
    pins_.hold_interrupts(true);
    pins_.write(idle_levels & ~mbi5034_pin::kDark);
    pins_.wait_ns(lit_ns - Pins::kWriteNs);
    pins_.write(idle_levels);
    pins_.hold_interrupts(false);
  }
  // A dimmer frame takes as long as a bright one, or it would be scanned more often.
  pins_.wait_ns(period_ns - lit_ns);
}

}  // namespace patc::players
