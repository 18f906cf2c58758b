#include "formats/io/lookalike.h"

#include <fnmatch.h>
#include <unistd.h>

#include <algorithm>
#include <optional>
#include <string_view>

#include "formats/io/error.h"
#include "formats/io/file_tree.h"
#include "formats/io/join_path.h"

namespace patc {
namespace {

/// Accents, the voicing marks of kana, and the vowels and final consonants of Hangul.
bool is_combining(std::string_view character) {
  const auto is_within = [&](std::string_view first, std::string_view last) {
    return character >= first && character <= last;  // UTF-8 sorts as its code points do.
  };
  return is_within("\u0300", "\u036F") || is_within("\u3099", "\u309A") ||
         is_within("\u1160", "\u11FF");
}

/// A name with one placeholder for each letter that is not plain ASCII, however it is stored.
struct Skeleton {
  std::string text;
  int mark_count = 0;
};

Skeleton skeleton_of(std::string_view name) {
  constexpr char kPlaceholder = '\x01';
  Skeleton skeleton;
  while (!name.empty()) {
    size_t size = 1;
    while (size < name.size() && (name[size] & 0xC0) == 0x80) ++size;
    if (!skeleton.text.empty() && is_combining(name.substr(0, size))) {
      skeleton.text.back() = kPlaceholder;
      ++skeleton.mark_count;
    } else {
      skeleton.text += size == 1 ? name[0] : kPlaceholder;
    }
    name.remove_prefix(size);
  }
  return skeleton;
}

std::optional<std::string> find_lookalike(const std::string& folder, const std::string& name) {
  const Skeleton wanted = skeleton_of(name);
  if (wanted.text == name) return std::nullopt;
  try {
    for (const FileTree::Entry& entry : open_folder(folder.empty() ? "." : folder)->list("")) {
      const Skeleton found = skeleton_of(entry.name);
      if (found.mark_count != wanted.mark_count &&
          (found.text == wanted.text ||
           ::fnmatch(wanted.text.c_str(), found.text.c_str(), 0) == 0)) {
        return entry.name;
      }
    }
  } catch (const Error&) {
    // The failure that is being explained matters more.
  }
  return std::nullopt;
}

}  // namespace

std::string lookalike_advice(const std::string& path) {
  for (size_t start = path.find_first_not_of('/'); start != std::string::npos;) {
    const size_t end = std::min(path.find('/', start), path.size());
    if (::access(path.substr(0, end).c_str(), F_OK) != 0) {
      const std::string folder = path.substr(0, start);
      const auto found = find_lookalike(folder, path.substr(start, end - start));
      if (!found) break;
      return "; did you mean '" + join_path(folder, *found) +
             "'? Its accents are encoded in another way; copy the name from here, or rename it";
    }
    start = path.find_first_not_of('/', end);
  }
  return "";
}

}  // namespace patc
