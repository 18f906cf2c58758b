#include "compiler/files/signal_hold.h"

#include <atomic>
#include <csignal>
#include <mutex>

#include "formats/io/error.h"

namespace patc {
namespace {

using SignalHandler = void (*)(int);

// A mask would not do: the signal would go to another thread.
std::atomic<int> held_signal = 0;
std::mutex hold_mutex;
int hold_count = 0;

void hold_signal(int number) { held_signal = number; }

void replace_handlers(SignalHandler expected, SignalHandler replacement) {
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction present {};
    ::sigaction(number, nullptr, &present);
    if (present.sa_handler == expected) std::signal(number, replacement);
  }
}

}  // namespace

SignalHold::SignalHold() {
  const std::scoped_lock lock(hold_mutex);
  if (hold_count++ == 0) replace_handlers(SIG_DFL, hold_signal);
}

SignalHold::~SignalHold() {
  const std::scoped_lock lock(hold_mutex);
  if (--hold_count > 0) return;
  replace_handlers(hold_signal, SIG_DFL);
  if (const int number = held_signal.exchange(0); number != 0) std::raise(number);
}

void SignalHold::throw_if_signalled() {
  if (held_signal != 0) throw Error("interrupted");
}

}  // namespace patc
