#include "compiler/files/picture_list.h"

#include <fmt/core.h>
#include <fnmatch.h>

#include <algorithm>
#include <charconv>

#include "compiler/files/paths.h"
#include "compiler/text/encoding.h"
#include "formats/core/ascii.h"
#include "formats/io/error.h"
#include "formats/io/lookalike.h"

namespace patc {
namespace {

constexpr std::string_view kPngExtension = ".png";

/// Takes one character off `text`, or one run of digits, which it returns without leading zeros.
std::string_view take_token(std::string_view& text) {
  size_t size = 1;
  if (is_ascii_digit(text[0])) {
    while (size < text.size() && is_ascii_digit(text[size])) ++size;
  }
  std::string_view token = text.substr(0, size);
  text.remove_prefix(size);
  while (token.size() > 1 && token[0] == '0') token.remove_prefix(1);
  return token;
}

struct TokenPair {
  std::string_view a;
  std::string_view b;

  bool are_numbers() const { return !a.empty() && is_ascii_digit(a[0]) && is_ascii_digit(b[0]); }
};

/// Takes tokens off both texts up to and including the first that differ. Empty if one runs out.
TokenPair take_first_difference(std::string_view& a, std::string_view& b) {
  while (!a.empty() && !b.empty()) {
    const TokenPair tokens{take_token(a), take_token(b)};
    if (!equals_ignoring_case(tokens.a, tokens.b)) return tokens;
  }
  return {};
}

std::string with_lower_extension(std::string name) {
  if (ends_with_ignoring_case(name, kPngExtension)) {
    name.replace(name.size() - kPngExtension.size(), kPngExtension.size(), kPngExtension);
  }
  return name;
}

/// Brackets are common in real names, so they are taken literally first, and as a set of
/// characters only if that matches nothing.
std::vector<std::string> match_in_folder(const std::string& folder, const std::string& pattern) {
  std::string literal;
  for (const char c : pattern) literal += c == '[' ? "[[]" : std::string(1, c);
  const std::vector<std::string> names = list_folder(folder.empty() ? "." : folder);
  std::vector<std::string> paths;
  for (const std::string& attempt :
       {with_lower_extension(literal), with_lower_extension(pattern)}) {
    for (const std::string& name : names) {
      if (name[0] != '.' &&
          ::fnmatch(attempt.c_str(), with_lower_extension(name).c_str(), FNM_NOESCAPE) == 0) {
        paths.push_back(join_path(folder, name));
      }
    }
    if (!paths.empty()) break;
  }
  return paths;
}

void refuse_unfinished_export(const std::string& folder) {
  if (!is_taken(join_path(folder, kUnfinishedExportName))) return;
  throw Error(
      fmt::format("an export into {} did not finish, so old and new pictures are mixed; "
                  "run that patc convert again",
                  quote(folder)));
}

void expand_pattern(const std::string& folder, const std::string& pattern,
                    std::vector<std::string>& paths, std::set<std::string>& folders) {
  const size_t slash = pattern.find('/');
  const std::string part = pattern.substr(0, slash);
  std::vector<std::string> matches = {folder.empty() && part.empty() ? "/"
                                                                     : join_path(folder, part)};
  if (slash == std::string::npos || !is_folder(matches[0])) {
    matches = match_in_folder(folder, part);
    const std::string searched = folder.empty() ? "." : folder;
    if (slash == std::string::npos) refuse_unfinished_export(searched);
    folders.insert(searched);
  }
  for (const std::string& match : matches) {
    if (slash != std::string::npos) {
      if (is_folder(match)) expand_pattern(match, pattern.substr(slash + 1), paths, folders);
    } else if (ends_with_ignoring_case(match, kPngExtension) && !is_folder(match)) {
      paths.push_back(match);
    }
  }
}

std::optional<std::string> describe_gap(const std::string& earlier, const std::string& later) {
  std::string_view a = earlier;
  std::string_view b = later;
  const TokenPair tokens = take_first_difference(a, b);
  const auto both = [&] {
    return fmt::format("{} and {}", quote(file_name_of(earlier)), quote(file_name_of(later)));
  };
  if (tokens.a.empty()) {
    return a.empty() && b.empty() ? std::optional(both() + " have the same number") : std::nullopt;
  }
  if (!tokens.are_numbers() || !equals_ignoring_case(a, b)) return std::nullopt;
  uint64_t first = 0;
  uint64_t second = 0;
  std::from_chars(tokens.a.begin(), tokens.a.end(), first);
  std::from_chars(tokens.b.begin(), tokens.b.end(), second);
  if (second == first + 1) return std::nullopt;
  return fmt::format("there is a gap in the numbering between {}: {} is missing", both(),
                     first + 1);
}

/// Orders runs of digits by value, so frame2 comes before frame10, and ignores letter case.
bool comes_before(std::string_view a, std::string_view b) {
  std::string_view rest_a = a;
  std::string_view rest_b = b;
  const TokenPair tokens = take_first_difference(rest_a, rest_b);
  if (tokens.a.empty()) return rest_a.empty() && (!rest_b.empty() || a < b);
  if (tokens.are_numbers()) {
    return std::pair(tokens.a.size(), tokens.a) < std::pair(tokens.b.size(), tokens.b);
  }
  return static_cast<uint8_t>(ascii_lower(tokens.a[0])) <
         static_cast<uint8_t>(ascii_lower(tokens.b[0]));
}

}  // namespace

std::vector<std::string> list_pictures(const std::string& path, std::set<std::string>& folders) {
  if (is_file(path)) {
    refuse_unfinished_export(folder_of(path));
    return {path};
  }
  std::vector<std::string> paths;
  expand_pattern("", is_folder(path) ? join_path(path, "*") : path, paths, folders);
  if (paths.empty()) {
    if (is_folder(path)) throw Error(fmt::format("there are no PNG files in {}", quote(path)));
    throw Error(
        fmt::format("no PNG file or folder matches {}{}", quote(path), lookalike_advice(path)));
  }
  std::sort(paths.begin(), paths.end(), comes_before);
  return paths;
}

std::optional<std::string> find_numbering_gap(const std::vector<std::string>& paths) {
  for (size_t i = 1; i < paths.size(); ++i) {
    if (auto gap = describe_gap(paths[i - 1], paths[i])) return gap;
  }
  return std::nullopt;
}

}  // namespace patc
