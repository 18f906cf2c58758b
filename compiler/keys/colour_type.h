#pragma once

#include "compiler/yaml/node.h"

namespace patc {

/// Whether a value is empty only because YAML took its #rrggbb for a comment.
bool is_unquoted_colour(const Node& node);

}  // namespace patc
