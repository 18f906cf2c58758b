// Small cards whose every frame can be told from every other.
#pragma once

#include <gmock/gmock.h>

#include <map>
#include <string>

#include "tests/support/files.h"
#include "tests/support/patterns.h"

namespace patc::test {

using Files = std::map<std::string, Bytes>;

inline int marked_level(int mark, int frame, int x, int y) {
  return x == frame ? 15 : (mark + x + 3 * y) % 15;
}

inline Bytes marked_pattern(int mark, int frame_count = 2, std::string_view arena = "G6_2x10") {
  return make_pattern(header_for(arena, 16, frame_count),
                      [mark](int frame, int x, int y) { return marked_level(mark, frame, x, y); });
}

inline std::string write_card(const TempDir& dir, const std::string& folder, const Files& files) {
  for (const auto& [name, bytes] : files) dir.write(folder + "/patterns/" + name, bytes);
  return dir.path(folder);
}

inline Files read_card(const std::string& folder) {
  Files files;
  for (const std::string& name : list_names(folder + "/patterns", ".pat")) {
    files[name] = read_bytes(folder + "/patterns/" + name);
  }
  return files;
}

/// The message of the `Failure` that `work` throws.
template <typename Failure, typename Work>
std::string thrown_by(Work work) {
  try {
    work();
  } catch (const Failure& failure) {
    return failure.what();
  }
  return "nothing was thrown";
}

}  // namespace patc::test
