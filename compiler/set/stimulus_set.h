// A stimulus file, read and checked. Nothing is drawn yet.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "compiler/keys/key.h"
#include "compiler/set/pattern.h"

namespace patc {

struct StimulusSet {
  std::shared_ptr<const Target> target;
  /// In id order.
  std::vector<Pattern> patterns;
  /// Every file and folder that the result depends on.
  std::set<std::string> inputs;
};

/// The root of all keys of a stimulus file.
const KeyTable& set_keys();

/// Nothing if there were errors; they are all in `diagnostics`.
std::optional<StimulusSet> read_stimulus_set(const std::string& path, Diagnostics& diagnostics);

}  // namespace patc
