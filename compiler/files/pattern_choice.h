#pragma once

#include <optional>
#include <string>

#include "formats/card/card.h"

namespace patc {

/// Throws Error, with advice, if `path` is a folder or is named like what patterns are made from.
SharedBytes open_pattern_file(const std::string& path);

/// The file at `path`, or the pattern that `choice` picks by id, name or file name if `path` is a
/// card. Throws Error.
SharedBytes open_chosen_pattern(const std::string& path, const std::optional<std::string>& choice);

}  // namespace patc
