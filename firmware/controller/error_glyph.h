#pragma once

#include <cstdint>

#include "formats/core/g6_commands.h"

namespace patc::controller {

/// Writes a sealed sixteen-level block that shows "CE" above the code's two digits.
void draw_error_glyph(g6::Status code, uint8_t* block);

}  // namespace patc::controller
