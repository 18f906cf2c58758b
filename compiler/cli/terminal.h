// Colour and progress, which appear on a terminal only.
#pragma once

#include <chrono>
#include <cstdint>
#include <cstdio>
#include <string>

namespace patc {

bool is_terminal(std::FILE* stream);
bool wants_colour(std::FILE* stream);

/// A line on standard error that shows how far a long job is, and vanishes when it ends.
class ProgressLine {
 public:
  explicit ProgressLine(std::string label) : label_(std::move(label)) {}
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() { clear(); }

  void update(uint64_t done_bytes, uint64_t total_bytes);
  void clear();

 private:
  using Clock = std::chrono::steady_clock;

  std::string label_;
  bool is_enabled_ = is_terminal(stderr);
  bool is_shown_ = false;
  Clock::time_point last_shown_ = Clock::now();
};

}  // namespace patc
