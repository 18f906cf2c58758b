// File names as FAT stores them: a long one in UTF-16, and a short one of 8 + 3 bytes.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace patc::fat32 {

inline constexpr size_t kShortBaseBytes = 8;
inline constexpr size_t kShortNameBytes = 11;

/// Throws Error unless FAT allows the name.
std::u16string to_long_name(std::string_view utf8);
std::string from_long_name(std::u16string_view name);

/// A different short name for each name of one folder, padded with spaces. Throws Error if two
/// names differ only in letter case.
std::vector<std::string> make_short_names(const std::vector<std::string>& names);

}  // namespace patc::fat32
