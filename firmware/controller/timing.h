// Time in the main loop. There is no timer interrupt: whatever is periodic compares the clock with
// its next tick, so no command can restart, starve or wedge it.
#pragma once

#include <algorithm>

#include "firmware/controller/ports.h"

namespace patc::controller {

inline constexpr uint64_t kUsPerMs = 1000;
inline constexpr uint64_t kUsPerS = 1000 * kUsPerMs;

class Timeline {
 public:
  /// Time-outs are noticed within this.
  static constexpr uint64_t kLongestSleepUs = 10 * kUsPerMs;

  explicit Timeline(System& system) : system_(system) {}

  /// Never wraps, provided that it is called once in each turn of the port's clock.
  uint64_t now_us() {
    now_us_ += static_cast<uint32_t>(system_.clock_us() - static_cast<uint32_t>(now_us_));
    return now_us_;
  }

  /// These ask for the next pass of the loop, for ports that sleep between passes.
  void wake_at(uint64_t time_us) { wake_us_ = std::min(wake_us_, time_us); }
  void wake_now() { wake_us_ = 0; }

  /// Ends a pass.
  uint32_t take_sleep_us() {
    const uint64_t now = now_us();
    const uint64_t sleep_us = std::clamp(wake_us_, now, now + kLongestSleepUs) - now;
    wake_us_ = UINT64_MAX;
    return static_cast<uint32_t>(sleep_us);
  }

 private:
  System& system_;
  uint64_t now_us_ = 0;
  uint64_t wake_us_ = UINT64_MAX;
};

/// Counts periods from its start and not from the last tick, so rounding never adds up.
class Ticker {
 public:
  /// At 0 Hz it never ticks.
  Ticker() = default;
  Ticker(uint64_t start_us, uint32_t rate_hz) : start_us_(start_us), rate_hz_(rate_hz) {
    plan_next_tick();
  }

  uint32_t rate_hz() const { return rate_hz_; }

  /// How many ticks have fallen since the last call.
  uint64_t take_ticks(Timeline& time) {
    const uint64_t now_us = time.now_us();
    const uint64_t earlier_count = count_;
    if (now_us >= next_us_) {
      count_ = (now_us - start_us_) * rate_hz_ / kUsPerS;
      plan_next_tick();
    }
    time.wake_at(next_us_);
    return count_ - earlier_count;
  }

 private:
  void plan_next_tick() {
    if (rate_hz_ != 0) next_us_ = start_us_ + ((count_ + 1) * kUsPerS + rate_hz_ - 1) / rate_hz_;
  }

  uint64_t start_us_ = 0;
  uint32_t rate_hz_ = 0;
  uint64_t count_ = 0;
  uint64_t next_us_ = UINT64_MAX;
};

}  // namespace patc::controller
