// Turns patterns into files, and describes them for the manifests.
#pragma once

#include <vector>

#include "compiler/build/build.h"
#include "compiler/build/staging.h"
#include "compiler/set/stimulus_set.h"

namespace patc {

/// Compiles the patterns with the given ids into `staging`, or only hashes them if that is null.
std::vector<ManifestEntry> compile_patterns(const StimulusSet& set, const std::vector<int>& ids,
                                            const Staging* staging, const BuildOptions& options,
                                            Diagnostics& diagnostics);

}  // namespace patc
