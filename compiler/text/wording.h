// Pieces of messages.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace patc {

using Words = std::vector<std::string_view>;

/// The candidate that `word` is most likely a misspelling of, if any is close.
std::optional<std::string_view> nearest_spelling(std::string_view word, const Words& candidates);

/// "did you mean 'x'?" if a candidate is close.
std::optional<std::string> did_you_mean(std::string_view word, const Words& candidates);

/// That, or else "use a, b or c".
std::string suggest(std::string_view word, const Words& candidates);

/// "a, b or c"
std::string either_of(const Words& words);

/// "1 frame", "2 frames"
std::string count_of(int64_t count, std::string_view noun);

/// "813 kB"
std::string size_in_words(uint64_t bytes);

}  // namespace patc
