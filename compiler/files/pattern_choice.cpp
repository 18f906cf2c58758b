#include "compiler/files/pattern_choice.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <vector>

#include "compiler/files/paths.h"
#include "compiler/text/encoding.h"
#include "compiler/text/wording.h"
#include "formats/core/ascii.h"
#include "formats/io/error.h"

namespace patc {
namespace {

const Card::Pattern& choose_pattern(const Card& card, const std::string& choice) {
  const std::vector<Card::Pattern>& patterns = card.patterns();
  size_t id = 0;
  const char* end = choice.data() + choice.size();
  if (std::from_chars(choice.data(), end, id).ptr == end && id >= 1 && id <= patterns.size()) {
    return patterns[id - 1];
  }
  std::vector<std::string> names;
  for (const Card::Pattern& pattern : patterns) {
    if (pattern.file_name == choice) return pattern;
    names.push_back(name_in_file_name(pattern.file_name));
  }
  const auto match_count = std::ranges::count(names, choice);
  if (match_count == 1) return patterns[std::ranges::find(names, choice) - names.begin()];
  if (match_count > 1) {
    throw Error(fmt::format("{} has {} patterns called {}; give an id", card.path(), match_count,
                            quote(choice)));
  }
  const auto hint = did_you_mean(choice, Words(names.begin(), names.end()));
  throw Error(
      fmt::format("{} has no pattern {}; {}", card.path(), quote(choice),
                  hint.value_or("patc inspect lists its " + count_of(names.size(), "pattern"))));
}

}  // namespace

SharedBytes open_pattern_file(const std::string& path) {
  if (is_folder(path)) {
    throw Error(path + " holds no patterns; if it holds pictures, patc convert makes one of them");
  }
  SharedBytes file = open_file(path);
  const auto ends_in = [&](const char* ending) { return ends_with_ignoring_case(path, ending); };
  if (ends_in(".yaml") || ends_in(".yml")) {
    throw Error(path + " is not a pattern; if it is a stimulus file, patc build compiles it");
  }
  if (ends_in(".png") || ends_in(".npy")) {
    throw Error(path + " is not a pattern; patc convert makes one of it");
  }
  return file;
}

SharedBytes open_chosen_pattern(const std::string& path, const std::optional<std::string>& choice) {
  if (!is_card(path)) {
    SharedBytes file = open_pattern_file(path);
    if (choice) throw Error("--pattern picks from a card, but " + path + " is a single file");
    return file;
  }
  if (!choice) throw Error(path + " is a card; pick one of its patterns with --pattern");
  const Card card(path);
  return card.open(choose_pattern(card, *choice));
}

}  // namespace patc
