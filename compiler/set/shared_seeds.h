#pragma once

#include "compiler/sources/source_kind.h"

namespace patc {

/// Warns where two random things of one kind in an expanded pattern state no `seed`. They would be
/// copies of each other, where most people expect them to be independent.
void warn_about_shared_seeds(const Node& pattern, const SourceContext& context);

}  // namespace patc
