#include "compiler/text/wording.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "compiler/text/encoding.h"

namespace patc {
namespace {

/// Insertions, deletions, replacements and swaps of neighbours count one each.
size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<size_t> earlier(b.size() + 1);
  std::vector<size_t> previous(b.size() + 1);
  std::vector<size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (size_t i = 1; i <= a.size(); ++i) {
    earlier.swap(previous);
    previous.swap(row);
    row[0] = i;
    for (size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min(
          {previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], earlier[j - 2] + 1);
      }
    }
  }
  return row.back();
}

}  // namespace

std::optional<std::string_view> nearest_spelling(std::string_view word, const Words& candidates) {
  constexpr size_t kMaxWordSize = 100;
  if (word.size() > kMaxWordSize) return std::nullopt;
  std::optional<std::string_view> nearest;
  size_t best = 2 + word.size() / 4;
  for (const std::string_view candidate : candidates) {
    const size_t distance = edit_distance(to_lower(word), to_lower(candidate));
    if (distance < best) {
      best = distance;
      nearest = candidate;
    }
  }
  return nearest;
}

std::optional<std::string> did_you_mean(std::string_view word, const Words& candidates) {
  const auto nearest = nearest_spelling(word, candidates);
  return nearest ? std::optional(fmt::format("did you mean {}?", quote(*nearest))) : std::nullopt;
}

std::string suggest(std::string_view word, const Words& candidates) {
  return did_you_mean(word, candidates).value_or("use " + either_of(candidates));
}

std::string either_of(const Words& words) {
  std::string list;
  for (size_t i = 0; i < words.size(); ++i) {
    if (i > 0) list += i + 1 == words.size() ? " or " : ", ";
    list += words[i];
  }
  return list;
}

std::string count_of(int64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string size_in_words(uint64_t bytes) {
  if (bytes < 1000) return count_of(static_cast<int64_t>(bytes), "byte");
  double size = static_cast<double>(bytes) / 1000;
  const char* prefix = "kMGTPE";
  for (; size >= 999.5; size /= 1000) ++prefix;
  return fmt::format("{:.3g} {}B", size, *prefix);
}

}  // namespace patc
