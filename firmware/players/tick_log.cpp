#include "firmware/players/tick_log.h"

#include <charconv>
#include <string_view>

namespace patc::players {

void TickEntry::to_text(char* out, size_t capacity) const {
  // The C library's formatting would bring its heap along.
  size_t size = 0;
  const auto append = [&](std::string_view text) {
    for (const char c : text) {
      if (size + 1 < capacity) out[size++] = c;
    }
  };
  for (const char* next = format; *next != '\0'; ++next) {
    const char conversion = next[0] == '%' ? next[1] : '\0';
    if (conversion == 's') {
      append(reinterpret_cast<const char*>(value));  // NOLINT(performance-no-int-to-ptr)
      ++next;
    } else if (conversion == 'u' || conversion == 'x') {
      char digits[20];
      const char* end =
          std::to_chars(digits, digits + sizeof digits, value, conversion == 'u' ? 10 : 16).ptr;
      append({digits, static_cast<size_t>(end - digits)});
      ++next;
    } else {
      append({next, 1});
    }
  }
  out[size] = '\0';
}

const TickEntry* TickLog::peek() const {
  if (read_count_ == written_count_.load(std::memory_order_acquire)) return nullptr;
  return &entries_[read_count_ % kCapacity];
}

int take_oldest_entry(TickLog* logs, int log_count, TickEntry& out) {
  int oldest = -1;
  for (int i = 0; i < log_count; ++i) {
    const TickEntry* entry = logs[i].peek();
    if (entry == nullptr) continue;
    if (oldest < 0 || logs[i].is_older(*entry, out)) {
      oldest = i;
      out = *entry;
    }
  }
  if (oldest >= 0) logs[oldest].pop();
  return oldest;
}

}  // namespace patc::players
