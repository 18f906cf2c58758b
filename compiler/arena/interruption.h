#pragma once

#include <array>
#include <csignal>

#include "compiler/arena/link.h"

namespace patc::client {

/// While one exists, Ctrl-C and its like are only noted, so that the arena can be left dark. When
/// it is destroyed, a noted signal ends the program, and so a script that runs it.
class Interruption {
 public:
  Interruption();
  Interruption(const Interruption&) = delete;
  Interruption& operator=(const Interruption&) = delete;
  ~Interruption();

  /// False, as soon as it is known, if a signal has come.
  bool sleep_until(Clock::time_point time) const;

 private:
  static constexpr std::array<int, 3> kSignals = {SIGINT, SIGTERM, SIGHUP};
  std::array<void (*)(int), kSignals.size()> earlier_handlers_{};
};

}  // namespace patc::client
