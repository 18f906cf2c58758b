#include "firmware/chip_models/strip_board_model.h"

#include <algorithm>
#include <cmath>

namespace patc::models {
namespace {

// A bit is at the enable level, then at the data level, then low.
constexpr uint64_t kEnablePhaseNs = 376;
constexpr uint64_t kDataPhaseNs = 496;
constexpr uint64_t kBitNs = 1248;
constexpr uint64_t kByteUs = 10;
constexpr uint64_t kByteNs = 1000 * kByteUs;

constexpr double kBoardMa = 25;
/// 300 mV/A into 12 bits of 3.3 V.
constexpr double kCountsPerMa = 0.3 / 3300 * 4096;

}  // namespace

void StripBoardModel::send_slot(const uint8_t* slot) {
  // Word i goes to machine i % 4, which takes a mask and then a byte for each of its four lanes.
  for (size_t machine = 0; machine < 4; ++machine) {
    const uint8_t* mask = slot + 4 * machine;
    const uint8_t* data = slot + 4 * (4 + machine);
    if ((mask[0] >> 4 | mask[1] | mask[2] | mask[3]) != 0) {
      violations_.insert("an enable word has bits beyond its four lanes");
    }
    for (size_t lane = 0; lane < 4; ++lane) {
      send_byte(strips_[4 * machine + lane], (mask[0] >> lane & 1) != 0, data[lane]);
    }
  }
  pass_time(kByteUs);
}

void StripBoardModel::send_byte(StripModel& wire, bool is_enabled, uint8_t data) {
  if (!is_enabled && data != 0) violations_.insert("a disabled channel carried data");
  if (wire.pixel_count() == 0 || (!is_enabled && data == 0)) {
    wire.stay_low(kByteNs, violations_);
    return;
  }
  for (int bit = 7; bit >= 0; --bit) {
    const uint64_t high_ns =
        (is_enabled ? kEnablePhaseNs : 0) + ((data >> bit & 1) != 0 ? kDataPhaseNs : 0);
    if (high_ns != 0) wire.pulse(high_ns, violations_);
    wire.stay_low(kBitNs - high_ns, violations_);
  }
  wire.stay_low(kByteNs - 8 * kBitNs, violations_);
}

void StripBoardModel::wait_us(uint64_t duration_us) {
  for (StripModel& wire : strips_) wire.stay_low(1000 * duration_us, violations_);
  pass_time(duration_us);
}

void StripBoardModel::pass_time(uint64_t duration_us) {
  time_us_ += duration_us;
  sensed_ma_ = current_ma();
  if (sensed_ma_ > supply_ma_) violations_.insert("the strips drew more than the supply gives");
}

double StripBoardModel::current_ma() const {
  double sum_ma = kBoardMa;
  for (const StripModel& wire : strips_) sum_ma += wire.current_ma();
  return sum_ma;
}

uint16_t StripBoardModel::sample_current() {
  noise_ = noise_ * 1664525 + 1013904223;
  const double noise_counts = (noise_ >> 16) / 32768.0 - 1;
  const double spike_counts = (noise_ >> 8 & 63) == 0 ? 500 : 0;
  return static_cast<uint16_t>(
      std::clamp(std::round(sensed_ma_ * kCountsPerMa + noise_counts + spike_counts), 0.0, 4095.0));
}

uint64_t StripBoardModel::schedule_input(int input, uint64_t start_us,
                                         const std::vector<uint8_t>& bytes) {
  for (const uint8_t byte : bytes) inputs_.at(input).push_back({byte, start_us += kByteUs});
  return start_us;
}

bool StripBoardModel::receive(int input, players::ReceivedByte& out) {
  auto& queue = inputs_.at(input);
  if (queue.empty() || queue.front().time_us > time_us_) return false;
  out = queue.front();
  queue.pop_front();
  return true;
}

}  // namespace patc::models
