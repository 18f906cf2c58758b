// Warnings about stimuli that compile but would ruin an experiment. A pattern that means it says so
// with `allow`.
#pragma once

#include <set>
#include <string>

#include "compiler/text/diagnostics.h"
#include "compiler/text/wording.h"

namespace patc {

enum class Concern {
  kStep,
  kPeriod,
  kSeam,
  kBrightness,
  kDark,
  kGap,
  kRange,
  kReencode,
  kSeed,
  kLevels
};

/// The words for `allow`, in the order of Concern.
const Words& concern_names();

struct Warnings {
  std::set<Concern> allowed;

  void warn(Diagnostics& diagnostics, Concern concern, const Location& location,
            const std::string& message) const;
};

}  // namespace patc
