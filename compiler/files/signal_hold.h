#pragma once

namespace patc {

/// While any exists, a Ctrl-C or its like that would end the program does so only when the last is
/// destroyed. Signals that the program handles or ignores are left alone.
class SignalHold {
 public:
  SignalHold();
  SignalHold(const SignalHold&) = delete;
  SignalHold& operator=(const SignalHold&) = delete;
  ~SignalHold();

  /// Throws Error if a signal is waiting, so that long work unwinds and clears up.
  static void throw_if_signalled();
};

}  // namespace patc
