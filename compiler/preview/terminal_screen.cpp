#include "compiler/preview/terminal_screen.h"

#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <string_view>
#include <utility>

#include "formats/io/error.h"

namespace patc {
namespace {

// The alternate screen, with no cursor and no wrapping of lines; and back.
constexpr const char* kEnterScreen = "\x1B[?1049h\x1B[?25l\x1B[?7l";
constexpr const char* kLeaveScreen = "\x1B[0m\x1B[?7h\x1B[?25h\x1B[?1049l";

volatile std::sig_atomic_t is_told_to_end = 0;

std::vector<TerminalScreen::Key> parse_keys(std::string_view typed) {
  using enum TerminalScreen::Key;
  constexpr std::pair<std::string_view, TerminalScreen::Key> kBindings[] = {
      {"q", kQuit},      {"\x03", kQuit},       {"\x04", kQuit}, {" ", kPause},
      {"\x1B[D", kBack}, {"\x1B[C", kForward},  {"-", kSlower},  {"+", kFaster},
      {"\x1B[B", kNext}, {"\x1B[A", kPrevious}, {"=", kFaster}};
  if (typed == "\x1B") return {kQuit};
  std::vector<TerminalScreen::Key> keys;
  for (; !typed.empty(); typed.remove_prefix(1)) {
    for (const auto& [sequence, key] : kBindings) {
      if (typed.starts_with(sequence)) keys.push_back(key);
    }
  }
  return keys;
}

}  // namespace

TerminalScreen::TerminalScreen() {
  is_told_to_end = 0;
  for (size_t i = 0; i < kEndingSignals.size(); ++i) {
    saved_handlers_[i] = std::signal(kEndingSignals[i], [](int) { is_told_to_end = 1; });
  }
  if (termios mode{}; ::tcgetattr(STDIN_FILENO, &mode) == 0) {
    saved_mode_ = mode;
    mode.c_lflag &= ~(ICANON | ECHO | ISIG);
    mode.c_cc[VMIN] = 1;
    ::tcsetattr(STDIN_FILENO, TCSANOW, &mode);
  }
  std::fputs(kEnterScreen, stdout);
}

TerminalScreen::~TerminalScreen() {
  std::fputs(kLeaveScreen, stdout);
  std::fflush(stdout);
  if (saved_mode_) ::tcsetattr(STDIN_FILENO, TCSANOW, &*saved_mode_);
  for (size_t i = 0; i < kEndingSignals.size(); ++i) {
    std::signal(kEndingSignals[i], saved_handlers_[i]);
  }
}

TerminalScreen::Size TerminalScreen::size() const {
  winsize window{};
  if (::ioctl(STDOUT_FILENO, TIOCGWINSZ, &window) != 0 || window.ws_col == 0) return {80, 24};
  return {window.ws_col, window.ws_row};
}

void TerminalScreen::show(const std::vector<std::string>& lines) const {
  // Clearing each line's rest, not the whole screen, avoids flicker. A line that fills the screen
  // loses its last character that way, so callers leave a column free.
  std::string text = "\x1B[H";
  for (const std::string& line : lines) text += line + (&line == &lines.back() ? "" : "\x1B[K\r\n");
  text += "\x1B[J";
  if (std::fputs(text.c_str(), stdout) < 0 || std::fflush(stdout) != 0) {
    throw_system_error("write to", "the terminal");
  }
}

std::vector<TerminalScreen::Key> TerminalScreen::wait(int milliseconds) const {
  pollfd keyboard{has_keyboard() ? STDIN_FILENO : -1, POLLIN, 0};
  const bool is_ready = is_told_to_end == 0 && ::poll(&keyboard, 1, std::max(0, milliseconds)) > 0;
  if (is_told_to_end != 0) return {Key::kQuit};
  if (!is_ready) return {};
  std::array<char, 256> typed;
  const ssize_t count = ::read(STDIN_FILENO, typed.data(), typed.size());
  if (count <= 0) return {Key::kQuit};
  return parse_keys({typed.data(), static_cast<size_t>(count)});
}

}  // namespace patc
