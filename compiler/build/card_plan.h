// Works out what must change in a card folder, without changing anything.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "compiler/card/manifests.h"
#include "compiler/text/diagnostics.h"

namespace patc {

/// Paths count from the root of the card.
struct CardChanges {
  std::vector<std::string> written;
  std::vector<std::string> removed;

  bool empty() const { return written.empty() && removed.empty(); }
};

bool holds_file(const std::string& folder, const CardFile& file);

/// `earlier` lists what patc wrote there before; nothing else is ever replaced or removed, and
/// neither is an input of this build. Throws Error if such a file is in the way.
CardChanges plan_card_changes(const std::string& folder, const std::vector<CardFile>& wanted,
                              const std::vector<CardFile>& earlier,
                              const std::set<std::string>& inputs);

/// Warns of each file that the controller would number after these changes, though it is not in
/// the set, and says which ids that moves.
void warn_about_stray_patterns(const std::string& folder, const std::vector<ManifestEntry>& entries,
                               const CardChanges& changes, Diagnostics& diagnostics);

}  // namespace patc
