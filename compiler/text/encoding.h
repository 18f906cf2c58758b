// Text as people's editors and spreadsheets save it.
#pragma once

#include <string>
#include <string_view>

#include "formats/io/byte_source.h"

namespace patc {

/// Returns UTF-8 with \n line ends and no byte-order mark. Takes UTF-8, UTF-16 and UTF-32, and
/// reads anything else as Windows-1252. Throws Error on a file that is not text or is too large.
std::string read_text_file(const ByteSource& file, size_t max_bytes);

/// The length of the UTF-8 character that `text` starts with, or 0 if that is not valid.
size_t utf8_character_size(std::string_view text);
bool is_utf8(std::string_view text);

/// Writes control characters and stray bytes as \xNN, so that a name cannot steer a terminal.
std::string printable(std::string_view text);

/// `text` between single quotes, shortened if it is long.
std::string quote(std::string_view text);

/// Without spaces, tabs and no-break spaces at either end.
std::string_view trim(std::string_view text);

std::string to_lower(std::string_view text);

}  // namespace patc
