#pragma once

#include <termios.h>

#include <array>
#include <csignal>
#include <optional>
#include <string>
#include <vector>

namespace patc {

/// Takes over the terminal on standard output, and leaves it as it was, even on a signal to end.
class TerminalScreen {
 public:
  enum class Key { kQuit, kPause, kBack, kForward, kPrevious, kNext, kSlower, kFaster };

  struct Size {
    int column_count = 0;
    int line_count = 0;
  };

  TerminalScreen();
  TerminalScreen(const TerminalScreen&) = delete;
  TerminalScreen& operator=(const TerminalScreen&) = delete;
  ~TerminalScreen();

  /// False when standard input is not a terminal.
  bool has_keyboard() const { return saved_mode_.has_value(); }
  Size size() const;

  /// Replaces all that is shown. Lines that are too long are cut.
  void show(const std::vector<std::string>& lines) const;
  /// Returns early with the keys that were pressed. A signal to end counts as kQuit.
  std::vector<Key> wait(int milliseconds) const;

 private:
  static constexpr std::array kEndingSignals = {SIGINT, SIGTERM, SIGHUP};

  std::optional<termios> saved_mode_;
  std::array<void (*)(int), kEndingSignals.size()> saved_handlers_{};
};

}  // namespace patc
