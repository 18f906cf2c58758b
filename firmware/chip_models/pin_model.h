// What the models of scanned displays share: time, edges, interruptions and broken rules.
#pragma once

#include <cstdint>
#include <set>
#include <string>

#include "firmware/players/board.h"

namespace patc::models {

/// Each rule of the hardware that was broken, once.
using Violations = std::set<std::string>;

class PinModel : public players::Pins, public players::Clock {
 public:
  /// No safe limit is published for either display. This is about twice what the players need.
  static constexpr uint64_t kMaxRowDwellNs = 2000000;

  virtual ~PinModel() = default;

  void write(uint32_t levels) final;
  void wait_ns(uint32_t duration_ns) final;
  void hold_interrupts(bool is_held) final { are_interrupts_held_ = is_held; }
  uint64_t now_us() final { return time_ns_ / 1000; }

  /// From now on an interrupt of this length follows every write that does not hold it off.
  void set_interrupt_ns(uint32_t duration_ns) { interrupt_ns_ = duration_ns; }

  bool is_lit() const { return !is_high(dark_pin_); }
  const Violations& violations() const { return violations_; }

 protected:
  /// LEDs can light while `dark_pin` is low. It is pulled high until the first write.
  explicit PinModel(uint32_t dark_pin) : dark_pin_(dark_pin), levels_(dark_pin) {}

  /// Called after each write.
  virtual void react() = 0;

  uint32_t levels() const { return levels_; }
  uint32_t levels_before() const { return levels_before_; }
  bool is_high(uint32_t pin) const { return (levels_ & pin) != 0; }
  bool changed(uint32_t pins) const { return ((levels_ ^ levels_before_) & pins) != 0; }
  bool rose(uint32_t pin) const { return changed(pin) && is_high(pin); }
  bool fell(uint32_t pin) const { return changed(pin) && !is_high(pin); }
  /// Whether it was dark both before and after the last write.
  bool stayed_dark() const { return !is_lit() && !changed(dark_pin_); }

  uint64_t time_ns() const { return time_ns_; }
  uint64_t dwell_ns() const { return time_ns_ - lit_since_ns_; }

  void require(bool is_kept, const char* violation) {
    if (!is_kept) violations_.insert(violation);
  }

 private:
  uint32_t dark_pin_;
  uint32_t levels_;
  uint32_t levels_before_ = 0;
  uint64_t time_ns_ = 0;
  uint64_t lit_since_ns_ = 0;
  uint32_t interrupt_ns_ = 0;
  bool are_interrupts_held_ = false;
  Violations violations_;
};

}  // namespace patc::models
