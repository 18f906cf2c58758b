// A line of text that patc keeps inside a PNG file, in a tEXt chunk with the keyword "patc".
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "formats/io/byte_source.h"

namespace patc {

/// `png` is what encode_png() gave, and `text` is ASCII.
void add_png_note(Bytes& png, std::string_view text);

/// Nothing if the file has no note or is no PNG. Throws DataError if the note is damaged.
std::optional<std::string> read_png_note(const ByteSource& png);

}  // namespace patc
