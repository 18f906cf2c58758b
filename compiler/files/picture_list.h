// Finding the PNG files that make up a sequence.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace patc {

/// A folder holds this file while an export moves in, when its pictures are of two patterns.
inline constexpr std::string_view kUnfinishedExportName = ".patc-unfinished";

/// The pictures that a folder, a pattern with * and ?, or one file stands for, in playing order.
/// Hidden files and anything but PNGs are passed over. The folders that were searched are added to
/// `folders`. Throws Error if there are no pictures, or if they are of an unfinished export.
std::vector<std::string> list_pictures(const std::string& path, std::set<std::string>& folders);

/// Describes the first place where numbered names skip or repeat a number.
std::optional<std::string> find_numbering_gap(const std::vector<std::string>& paths);

}  // namespace patc
