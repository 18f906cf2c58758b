#pragma once

#include <string>
#include <string_view>

namespace patc {

/// With one slash between them, or none if `folder` is empty.
inline std::string join_path(std::string_view folder, std::string_view name) {
  std::string path(folder);
  if (!path.empty() && !path.ends_with('/')) path += '/';
  return path.append(name);
}

}  // namespace patc
