// Screen pictures as lines of text.
#pragma once

#include <string>
#include <vector>

#include "formats/images/png.h"

namespace patc {

/// A character stands for two pixels, one above the other, after the picture is scaled to fit.
/// With colour it is a half block; without, an ASCII character of about that darkness.
std::vector<std::string> to_text_art(const Picture& picture, int column_count, int line_count,
                                     bool with_colour);

}  // namespace patc
