// From a stimulus file to a card folder, and a card image.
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
  /// Further outputs, unless empty.
  std::string image;
  std::string depfile;
  std::optional<uint64_t> image_bytes;
};

struct BuildReport {
  /// The patterns of the set that the card now holds, in id order.
  std::vector<ManifestEntry> entries;
  CardChanges changes;
  /// The image was written or, in a dry run, would have been.
  bool is_image_changed = false;
  /// Every file and folder that the result depends on.
  std::set<std::string> inputs;
};

/// Nothing if it failed, in which case `diagnostics` says why and the outputs are as they were.
std::optional<BuildReport> build_card_folder(const BuildOptions& options, Diagnostics& diagnostics);

}  // namespace patc
