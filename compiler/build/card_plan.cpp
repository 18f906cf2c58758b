#include "compiler/build/card_plan.h"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/files/paths.h"
#include "compiler/text/encoding.h"
#include "formats/core/card_rules.h"

namespace patc {
namespace {

bool lists_path(const std::vector<CardFile>& files, const std::string& path) {
  return std::ranges::any_of(files, [&](const CardFile& file) { return file.path == path; });
}

void refuse_if_input(const std::string& path, const std::set<std::string>& inputs) {
  const std::string name = file_name_of(path);
  for (const std::string& input : inputs) {
    if (input.ends_with(name) && is_same_file(input, path)) {
      throw Error(
          fmt::format("{} is an input of this build, and would be lost; copy it out of the "
                      "card folder",
                      path));
    }
  }
}

}  // namespace

bool holds_file(const std::string& folder, const CardFile& file) {
  const std::string path = join_path(folder, file.path);
  return is_file(path) && file.matches(*open_file(path));
}

CardChanges plan_card_changes(const std::string& folder, const std::vector<CardFile>& wanted,
                              const std::vector<CardFile>& earlier,
                              const std::set<std::string>& inputs) {
  CardChanges changes;
  for (const CardFile& file : earlier) {
    if (file.stays_inside_card() && !lists_path(wanted, file.path) &&
        std::ranges::count(changes.removed, file.path) == 0 && holds_file(folder, file)) {
      refuse_if_input(join_path(folder, file.path), inputs);
      changes.removed.push_back(file.path);
    }
  }
  for (const CardFile& file : wanted) {
    const std::string path = join_path(folder, file.path);
    // On a card, a name that only changed its letter case finds the file about to be removed.
    const bool is_renamed = std::ranges::any_of(changes.removed, [&](const std::string& removed) {
      return equals_ignoring_case(removed, file.path) &&
             is_same_file(join_path(folder, removed), path);
    });
    if (!is_renamed && holds_file(folder, file)) continue;
    const bool is_manifest = file.path.find('/') == std::string::npos;
    const bool is_ours = is_renamed || is_manifest || lists_path(earlier, file.path);
    if (is_taken(path) && (!is_ours || is_folder(path))) {
      throw Error(
          fmt::format("{} is in the way, and patc did not write it; move it, or build into "
                      "another folder",
                      path));
    }
    refuse_if_input(path, inputs);
    changes.written.push_back(file.path);
  }
  return changes;
}

void warn_about_stray_patterns(const std::string& folder, const std::vector<ManifestEntry>& entries,
                               const CardChanges& changes, Diagnostics& diagnostics) {
  const std::string patterns = join_path(folder, card::kPatternFolder);
  if (!is_folder(patterns)) return;
  std::set<std::string> own_names;
  for (const ManifestEntry& entry : entries) own_names.insert(file_name_of(entry.files[0].path));

  std::set<std::string> numbered = own_names;
  for (const std::string& name : list_folder(patterns)) {
    if (card::is_listed(name) && is_file(join_path(patterns, name)) &&
        std::ranges::count(changes.removed, join_path(card::kPatternFolder, name)) == 0) {
      numbered.insert(name);
    }
  }
  const auto id_among = [](const std::set<std::string>& names, const std::string& name) {
    return std::distance(names.begin(), names.find(name)) + 1;
  };
  for (const std::string& name : numbered) {
    if (own_names.contains(name)) continue;
    const auto next = own_names.upper_bound(name);
    const std::string effect =
        next == own_names.end()
            ? "shifts no other id"
            : fmt::format("shifts {} from id {} to {}, and every pattern after it likewise",
                          quote(*next), id_among(own_names, *next), id_among(numbered, *next));
    diagnostics.warning({},
                        fmt::format("{} is not part of this set, and is left alone. On the "
                                    "controller it takes id {} and {}",
                                    join_path(patterns, name), id_among(numbered, name), effect));
  }
}

}  // namespace patc
