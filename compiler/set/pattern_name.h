#pragma once

#include "compiler/keys/key.h"

namespace patc {

/// std::string that is safe as part of a file name on a FAT card, and cannot leave its folder.
ValueType pattern_name_type();

/// Protocols choose patterns by name, and FAT ignores letter case.
void check_names_differ(const std::vector<NodePtr>& patterns, Diagnostics& diagnostics);

/// A program must be able to include the C headers of all patterns of a set together.
void check_c_identifiers_differ(const std::vector<NodePtr>& patterns, Diagnostics& diagnostics);

}  // namespace patc
