#include "compiler/verify/recorded_files.h"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/files/paths.h"
#include "compiler/text/encoding.h"
#include "compiler/verify/pattern_check.h"
#include "formats/core/card_rules.h"
#include "formats/io/error.h"

namespace patc {
namespace {

/// Older manifests have none.
std::optional<std::string> recorded_set_id(const FileTree& files) {
  constexpr std::string_view kLabel = "Pattern Set ID: ";
  constexpr size_t kSearchedBytes = 1024;
  constexpr size_t kDigitCount = 8;
  try {
    const Bytes head = files.open(std::string(card::kTextManifestName))->head(kSearchedBytes);
    const std::string text(head.begin(), head.end());
    const size_t start = text.find(kLabel);
    if (start != std::string::npos) return text.substr(start + kLabel.size(), kDigitCount);
  } catch (const Error&) {
    // A controller needs no manifest, and writes its own.
  }
  return std::nullopt;
}

void check_set_id(const Card& card, Verdict& verdict) {
  card::SetId id;
  for (const Card::Pattern& pattern : card.patterns()) id.add(pattern.file_name);
  const std::string actual = fmt::format("{:08X}", id.value());
  const std::optional<std::string> recorded = recorded_set_id(card.files());
  if (!recorded || equals_ignoring_case(*recorded, actual)) return;
  verdict.warnings.push_back(
      fmt::format("patterns were added, removed or renamed since {} was written: it has set id {}, "
                  "and the files give {}",
                  card::kTextManifestName, *recorded, actual));
}

bool has_journal(const FileTree& files) {
  try {
    return files.open(std::string(kJournalName)) != nullptr;
  } catch (const Error&) {
    return false;
  }
}

/// A pattern's own faults are reported with it. Any other file that differs may be a stream, whose
/// format can say where it is damaged.
void report_changed(const Card& card, const CardFile& file, Verdict& verdict) {
  verdict.warnings.push_back(fmt::format("{} is missing, or is not the file that {} records",
                                         file.path, kJsonManifestName));
  const bool is_stream = file.path.ends_with(numbered_extension({file.path}));
  if (!is_stream || folder_of(file.path) == card::kPatternFolder) return;
  try {
    check_pattern(card.files().open(file.path), nullptr).faults.throw_if_any(file.path);
  } catch (const Error& failure) {
    verdict.faults.emplace_back(failure.what());
  }
}

}  // namespace

std::vector<ManifestEntry> recorded_entries(const FileTree& files) {
  try {
    std::vector<ManifestEntry> entries =
        read_json_manifest(*files.open(std::string(kJsonManifestName)));
    if (std::ssize(entries) > card::kMaxPatternCount) return {};
    std::erase_if(entries, [](const ManifestEntry& entry) {
      return !std::ranges::all_of(entry.files, &CardFile::stays_inside_card);
    });
    return entries;
  } catch (const Error&) {
    return {};
  }
}

bool tree_holds(const FileTree& files, const CardFile& file) {
  try {
    return file.matches(*files.open(file.path));
  } catch (const Error&) {
    return false;
  }
}

void check_against_manifests(const Card& card, Verdict& verdict) {
  if (has_journal(card.files())) {
    verdict.warnings.emplace_back("a build into this card did not finish; run it again");
  }
  check_set_id(card, verdict);
  for (const ManifestEntry& entry : recorded_entries(card.files())) {
    for (const CardFile& file : entry.files) {
      // A G6PT file has its own CRCs. For the others, the hash may be the only check that there is.
      const bool has_own_checks = std::ranges::any_of(verdict.patterns, [&](const auto& pattern) {
        return pattern.is_for_g6_controller &&
               file.path == join_path(card::kPatternFolder, pattern.file);
      });
      if (!has_own_checks && !tree_holds(card.files(), file)) report_changed(card, file, verdict);
    }
  }
}

}  // namespace patc
