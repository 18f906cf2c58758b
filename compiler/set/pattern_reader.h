#pragma once

#include "compiler/keys/key.h"
#include "compiler/set/luminance_keys.h"
#include "compiler/set/pattern.h"

namespace patc {

const KeyTable& pattern_keys();
/// The keys of a pattern that `defaults` may give.
const KeyTable& defaults_keys();

struct PatternScope {
  ReadContext reading;
  const Target& target;
  /// If so, keys are checked but nothing is made, since sizes would be wrong.
  bool is_target_a_stand_in = false;
  NodePtr defaults;
  std::optional<PanelResponse> response;
};

/// Reports every fault that it can find, then throws Error or AlreadyReported.
Pattern read_pattern(const NodePtr& own_keys, const PatternScope& scope);

}  // namespace patc
