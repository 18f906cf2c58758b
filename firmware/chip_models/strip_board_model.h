// A board with 16 strips: four state machines that turn slots into pulses, a current sensor, and
// inputs.
#pragma once

#include <array>
#include <deque>

#include "firmware/chip_models/strip_model.h"

namespace patc::models {

class StripBoardModel final : public players::StripPort, public players::Clock {
 public:
  /// More than the supply gives is a violation.
  explicit StripBoardModel(double supply_ma = 11000) : supply_ma_(supply_ma) {}

  StripModel& strip(int channel) { return strips_.at(channel); }

  void send_slot(const uint8_t* slot) override;
  /// With a count of noise, and now and then a spike.
  uint16_t sample_current() override;
  bool receive(int input, players::ReceivedByte& out) override;
  uint64_t now_us() override { return time_us_; }

  /// Lets time pass with all lines low.
  void wait_us(uint64_t duration_us);
  /// Has bytes arrive on an input without gaps. Returns when the last one ends.
  uint64_t schedule_input(int input, uint64_t start_us, const std::vector<uint8_t>& bytes);

  double current_ma() const;
  const Violations& violations() const { return violations_; }

 private:
  void send_byte(StripModel& wire, bool is_enabled, uint8_t data);
  void pass_time(uint64_t duration_us);

  double supply_ma_;
  std::array<StripModel, 16> strips_;
  std::array<std::deque<players::ReceivedByte>, 4> inputs_;
  uint64_t time_us_ = 0;
  double sensed_ma_ = 0;
  uint32_t noise_ = 1;
  Violations violations_;
};

}  // namespace patc::models
