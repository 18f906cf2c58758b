// Nothing is sent to a controller before all of it has been checked.
#pragma once

#include <memory>

#include "formats/recording/recording.h"

namespace patc::client {

enum class Use { kStore, kStream };

/// Throws DataError unless the file is an intact G6 pattern of the current revision or, for
/// streaming, an intact .g6stream.
std::unique_ptr<Recording> open_checked(const SharedBytes& bytes, Use use);

}  // namespace patc::client
