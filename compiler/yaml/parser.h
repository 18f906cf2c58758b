#pragma once

#include <cstddef>
#include <string>

#include "compiler/text/diagnostics.h"
#include "compiler/yaml/node.h"

namespace patc {

inline constexpr size_t kMaxYamlBytes = size_t{1} << 20;
inline constexpr int kMaxYamlDepth = 64;
/// Counted with every alias written out.
inline constexpr size_t kMaxYamlValueCount = 200'000;

/// Both report repeated keys and carry on, and throw Error when the text cannot be read at all.
NodePtr parse_yaml(std::string path, std::string_view text, Diagnostics& diagnostics);
NodePtr load_yaml(const std::string& path, Diagnostics& diagnostics);

}  // namespace patc
