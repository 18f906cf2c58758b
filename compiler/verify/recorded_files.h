// Compares a card with what its manifests say that it holds.
#pragma once

#include <string>
#include <vector>

#include "compiler/card/manifests.h"
#include "compiler/verify/verdict.h"

namespace patc {

/// What MANIFEST.json lists. Nothing if it is absent, damaged or another program's.
std::vector<ManifestEntry> recorded_entries(const FileTree& files);

/// Whether the file is there with that content.
bool tree_holds(const FileTree& files, const CardFile& file);

/// Warns of files that were added, removed, renamed or changed since the manifests were written.
void check_against_manifests(const Card& card, Verdict& verdict);

}  // namespace patc
