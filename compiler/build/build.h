// From a stimulus file to a card folder.
#pragma once

#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "compiler/build/card_plan.h"

namespace patc {

struct BuildOptions {
  std::string set_path;
  std::string folder;
  /// If any are named, the other patterns stay as the last build left them.
  std::vector<std::string> only;
  /// Work out the changes, and write nothing.
  bool is_dry_run = false;
  bool fails_on_warnings = false;
  int thread_count = 0;  ///< 0: one for each core.
  std::function<void(uint64_t done_bytes, uint64_t total_bytes)> on_progress;
};

struct BuildReport {
  /// The patterns of the set that the card now holds, in id order.
  std::vector<ManifestEntry> entries;
  CardChanges changes;
  /// Every file and folder that the result depends on.
  std::set<std::string> inputs;
};

/// Nothing if it failed, in which case `diagnostics` says why and the folder is as it was.
std::optional<BuildReport> build_card_folder(const BuildOptions& options, Diagnostics& diagnostics);

}  // namespace patc
