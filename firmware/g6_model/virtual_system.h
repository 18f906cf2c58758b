// A machine whose clock moves only when it is told to.
#pragma once

#include "firmware/controller/ports.h"

namespace patc::g6_model {

class VirtualSystem final : public controller::System {
 public:
  void advance_us(uint32_t interval_us) { clock_us_ += interval_us; }
  /// Makes time pass within a pass of the main loop, as it does on a real machine.
  void set_cost_of_reading_us(uint32_t cost_us) { cost_of_reading_us_ = cost_us; }
  int reboot_count() const { return reboot_count_; }

  uint32_t clock_us() override { return clock_us_ += cost_of_reading_us_; }
  g6::Message ip_address() override { return g6::Message().text("127.0.0.1"); }
  std::array<uint8_t, g6::kMacSize> mac_address() override { return {2, 0, 0, 0, 0, 1}; }
  void reboot() override { ++reboot_count_; }

 private:
  uint32_t clock_us_ = 0;
  uint32_t cost_of_reading_us_ = 0;
  int reboot_count_ = 0;
};

}  // namespace patc::g6_model
