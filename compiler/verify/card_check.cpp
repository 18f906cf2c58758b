#include "compiler/verify/card_check.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "compiler/files/paths.h"
#include "compiler/text/wording.h"
#include "compiler/verify/recorded_files.h"
#include "formats/core/card_rules.h"
#include "formats/io/error.h"

namespace patc {
namespace {

PatternVerdict check_listed(const Card& card, const Card::Pattern& pattern,
                            const ArenaDescription* arena) {
  PatternVerdict verdict;
  try {
    verdict = check_pattern(card.open(pattern), arena);
    if (const size_t count = card.files().piece_count(card.path_of(pattern)); count > 1) {
      verdict.warnings.push_back(fmt::format(
          "it is stored in {} pieces, which can stall playback; patc card stores it in one",
          count));
    }
  } catch (const DataError& failure) {
    verdict.faults.add({Fault::Kind::kLength, failure.what()});
  }
  verdict.file = pattern.file_name;
  verdict.id = pattern.id;
  return verdict;
}

void check_card(const Card& card, const ArenaDescription* arena, Verdict& verdict) {
  for (const Card::Pattern& pattern : card.patterns()) {
    verdict.patterns.push_back(check_listed(card, pattern, arena));
  }
  warn_about_numbers_and_kinds(verdict.patterns, arena == nullptr);
  verdict.passed_over = card.passed_over();
  if (card.patterns().empty()) verdict.faults.emplace_back("a controller would find no patterns");
  if (card.surplus_count() > 0) {
    verdict.faults.push_back(
        fmt::format("it has {} too many; a controller keeps the first {} that it finds",
                    count_of(card.surplus_count(), "pattern"), card::kMaxPatternCount));
  }
  for (const std::string& oddity : card.files().oddities()) {
    verdict.warnings.push_back(oddity + ", but a controller expects FAT32 in an MBR partition");
  }
  check_against_manifests(card, verdict);
  card.files().check_complete();
}

void warn_about_odd_kinds(std::vector<PatternVerdict>& patterns) {
  std::map<std::string, int> counts;
  std::string commonest;
  int highest_count = 0;
  for (const PatternVerdict& pattern : patterns) {
    if (pattern.info.format.empty()) continue;
    const std::string kind = describe_kind(pattern.info);
    if (++counts[kind] > highest_count) {
      highest_count = counts[kind];
      commonest = kind;
    }
  }
  for (PatternVerdict& pattern : patterns) {
    if (pattern.info.format.empty() || describe_kind(pattern.info) == commonest) continue;
    pattern.warnings.push_back(
        fmt::format("it is {}, beside others that are {}; no controller plays both",
                    describe_kind(pattern.info), commonest));
  }
}

}  // namespace

void warn_about_numbers_and_kinds(std::vector<PatternVerdict>& patterns, bool compares_kinds) {
  std::map<std::string, int> ids_by_name;
  for (PatternVerdict& pattern : patterns) {
    const std::optional<int> number = number_in_file_name(pattern.file);
    if (number && number != pattern.id) {
      pattern.warnings.push_back(
          fmt::format("its prefix says {:03}, but it gets id {}", *number, pattern.id));
    }
    const auto [first, is_new] = ids_by_name.emplace(name_in_file_name(pattern.file), pattern.id);
    if (!is_new) pattern.warnings.push_back(fmt::format("id {} has the same name", first->second));
  }
  if (compares_kinds) warn_about_odd_kinds(patterns);
}

Verdict check_path(const std::string& path, const ArenaDescription* arena) {
  Verdict verdict{path};
  if (!is_card(path)) {
    if (is_folder(path)) throw Error(path + " holds neither patterns nor a folder called patterns");
    verdict.patterns.push_back(check_pattern(open_file(path), arena));
    return verdict;
  }
  verdict.kind = is_folder(path) ? Verdict::Kind::kFolder : Verdict::Kind::kImage;
  try {
    check_card(Card(path), arena, verdict);
  } catch (const DataError& failure) {
    verdict.faults.emplace_back(failure.what());
  }
  return verdict;
}

}  // namespace patc
