#pragma once

#include <set>
#include <string>

#include "compiler/text/diagnostics.h"
#include "compiler/yaml/node.h"

namespace patc {

inline constexpr size_t kMaxIncludedFileCount = 64;

/// Reads a stimulus file and those that it includes, each once, as one map. Included patterns come
/// first. Of other keys, and of each variable and default, the including file's wins, and else that
/// of the last file included. Keys that start with x- are left out. Throws Error.
NodePtr load_with_includes(const std::string& path, Diagnostics& diagnostics,
                           std::set<std::string>& inputs);

}  // namespace patc
