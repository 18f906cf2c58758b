// A log for time-critical code: writing stores three words, and the text is made later.
#pragma once

#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>

namespace patc::players {

struct TickEntry {
  uint32_t tick;
  const char* format;  ///< With at most one %u, %x or %s.
  uintptr_t value;

  /// Writes a terminated line, cut to fit. `capacity` is at least 1.
  void to_text(char* out, size_t capacity) const;
};

/// One core writes to a log, and any one core reads it.
class TickLog {
 public:
  static constexpr uint32_t kPauseAfterCount = 250;
  static constexpr uint32_t kTickMask = 0xFFFFFF;

  /// `counter` counts down in 24 bits, as SysTick does. Logs that are merged need equal counters.
  explicit TickLog(const volatile uint32_t& counter) : counter_(counter) {}

  /// Texts are not copied, so they must last until they have been read.
  void write(const char* format, uintptr_t value = 0) {
    const uint32_t count = written_count_.load(std::memory_order_relaxed);
    if (count == pause_at_count_.load(std::memory_order_acquire)) return;
    entries_[count % kCapacity] = {counter_, format, value};
    written_count_.store(count + 1, std::memory_order_release);
  }
  void write_text(const char* format, const char* text) {
    write(format, reinterpret_cast<uintptr_t>(text));
  }

  /// The oldest unread entry, or null.
  const TickEntry* peek() const;
  void pop() { ++read_count_; }
  /// Lets writing go on until kPauseAfterCount entries are unread. Pausing keeps one unbroken
  /// stretch, where overwriting would leave pieces.
  void rearm() { pause_at_count_.store(read_count_ + kPauseAfterCount, std::memory_order_release); }

  /// Right for entries younger than one turn of the counter.
  bool is_older(const TickEntry& a, const TickEntry& b) const {
    const uint32_t now = counter_;
    return ((a.tick - now) & kTickMask) > ((b.tick - now) & kTickMask);
  }

 private:
  static constexpr uint32_t kCapacity = 256;

  const volatile uint32_t& counter_;
  std::array<TickEntry, kCapacity> entries_{};
  std::atomic<uint32_t> written_count_{0};
  std::atomic<uint32_t> pause_at_count_{kPauseAfterCount};
  uint32_t read_count_ = 0;
};

/// Moves the oldest entry of several logs to `out`. Returns the index of its log, or -1 if all
/// have been read.
int take_oldest_entry(TickLog* logs, int log_count, TickEntry& out);

}  // namespace patc::players
