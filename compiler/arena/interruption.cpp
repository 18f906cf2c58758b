#include "compiler/arena/interruption.h"

#include <algorithm>
#include <cstdio>
#include <exception>
#include <thread>

namespace patc::client {
namespace {

volatile std::sig_atomic_t noted_signal = 0;

void note_signal(int number) { noted_signal = number; }

}  // namespace

Interruption::Interruption() {
  for (size_t i = 0; i < kSignals.size(); ++i) {
    earlier_handlers_[i] = std::signal(kSignals[i], note_signal);
    const bool is_under_nohup = kSignals[i] == SIGHUP && earlier_handlers_[i] == SIG_IGN;
    if (is_under_nohup) std::signal(SIGHUP, SIG_IGN);
  }
}

Interruption::~Interruption() {
  for (size_t i = 0; i < kSignals.size(); ++i) std::signal(kSignals[i], earlier_handlers_[i]);
  // A failure on its way to the user matters more: the arena may still be lit.
  if (noted_signal == 0 || std::uncaught_exceptions() > 0) return;
  std::fflush(stdout);
  std::raise(noted_signal);
}

bool Interruption::sleep_until(Clock::time_point time) const {
  constexpr std::chrono::milliseconds kLongestNap(20);
  while (noted_signal == 0 && Clock::now() < time) {
    std::this_thread::sleep_until(std::min(time, Clock::now() + kLongestNap));
  }
  return noted_signal == 0;
}

}  // namespace patc::client
