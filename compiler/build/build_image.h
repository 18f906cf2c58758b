// The card image that goes with a build's card folder.
#pragma once

#include <memory>
#include <vector>

#include "compiler/build/build.h"
#include "compiler/build/staging.h"

namespace patc {

struct PlannedImage {
  bool is_stale = false;
  /// Null in a dry run, and when the image is up to date.
  std::unique_ptr<AtomicFile> staged;
};

/// `files` is all that the card is to hold. Those that this build made are in `staging`, and the
/// rest in the folder. A dry run has no staging.
PlannedImage plan_image(const BuildOptions& options, const std::vector<CardFile>& files,
                        const Staging* staging, uint32_t time_s);

}  // namespace patc
