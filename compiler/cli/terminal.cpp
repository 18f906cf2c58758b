#include "compiler/cli/terminal.h"

#include <fmt/core.h>
#include <unistd.h>

#include <cstdlib>

#include "compiler/text/wording.h"

namespace patc {

bool is_terminal(std::FILE* stream) {
  const char* kind = std::getenv("TERM");
  return ::isatty(::fileno(stream)) != 0 && (kind == nullptr || std::string_view(kind) != "dumb");
}

bool wants_colour(std::FILE* stream) {
  const char* refusal = std::getenv("NO_COLOR");
  return is_terminal(stream) && (refusal == nullptr || *refusal == '\0');
}

void ProgressLine::update(uint64_t done_bytes, uint64_t total_bytes) {
  constexpr std::chrono::milliseconds kInterval(200);
  if (!is_enabled_ || total_bytes == 0 || Clock::now() - last_shown_ < kInterval) return;
  last_shown_ = Clock::now();
  is_shown_ = true;
  fmt::print(stderr, "\r{}: {}% of {}\x1B[K", label_, 100 * done_bytes / total_bytes,
             size_in_words(total_bytes));
}

void ProgressLine::clear() {
  if (is_shown_) std::fputs("\r\x1B[K", stderr);
  is_shown_ = false;
}

}  // namespace patc
