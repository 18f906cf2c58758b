// Copying a controller's patterns into a card folder.
#pragma once

#include <string>

#include "compiler/arena/remote_card.h"

namespace patc::client {

/// Turns the display off, and returns how many patterns there are. It replaces nothing: files that
/// `folder` has already must be the controller's, as after an interrupted pull. Throws DataError,
/// before writing anything, on a name that could lead out of the folder.
int pull(Controller& controller, const std::string& folder, const TransferProgress& on_progress);

}  // namespace patc::client
