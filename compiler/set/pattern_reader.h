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
  std::optional<PanelResponse> response;
};

/// The pattern, with those of the defaults that apply to it. `defaults` may be null.
NodePtr with_defaults(const NodePtr& pattern, const NodePtr& defaults);

/// Reports every fault that it can find, then throws Error or AlreadyReported.
Pattern read_pattern(const NodePtr& node, const PatternScope& scope);

}  // namespace patc
