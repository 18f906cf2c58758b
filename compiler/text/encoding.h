// UTF-8 text, and making it safe to show.
#pragma once

#include <string>
#include <string_view>

namespace patc {

/// The length of the UTF-8 character that `text` starts with, or 0 if that is not valid.
size_t utf8_character_size(std::string_view text);
bool is_utf8(std::string_view text);
int character_count(std::string_view utf8);

/// Writes control characters and stray bytes as \xNN, so that a name cannot steer a terminal.
std::string printable(std::string_view text);

/// `text` between single quotes, shortened if it is long.
std::string quote(std::string_view text);

/// Without spaces, tabs and no-break spaces at either end.
std::string_view trim(std::string_view text);

std::string to_lower(std::string_view text);

}  // namespace patc
