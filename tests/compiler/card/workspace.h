// A folder in which to make cards, with patc and with the system's own tools.
#pragma once

#include <gmock/gmock.h>
#include <sys/stat.h>

#include <fstream>

#include "formats/card/card.h"
#include "tests/support/locations.h"
#include "tests/support/sets.h"

namespace patc::test {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

inline constexpr uint64_t kMiB = uint64_t{1} << 20;

/// Different for each `seed`. A frame of G6_2x10 has 4066 bytes, after a header of 18.
inline Bytes some_pattern(int seed, int frame_count = 2, std::string_view arena = "G6_2x10") {
  return make_pattern(header_for(arena, 16, frame_count),
                      [&](int frame, int x, int y) { return (seed + frame + x + 3 * y) % 16; });
}

inline std::vector<std::string> listed_names(const Card& card) {
  std::vector<std::string> names;
  for (const Card::Pattern& pattern : card.patterns()) names.push_back(pattern.file_name);
  return names;
}

MATCHER_P2(Exits, status, text, "") {
  return arg.status == status && (arg.out + arg.err).find(text) != std::string::npos;
}

class Workspace : public SetFolder {
 public:
  /// Returns the output, and throws if the script fails.
  std::string shell(const std::string& script) const {
    const Outcome outcome =
        run({"sh", "-ec", "PATH=$PATH:/usr/sbin:/sbin\n" + script}, {path(), {"LC_ALL=C.UTF-8"}});
    if (outcome.status != 0) throw std::runtime_error(script + "\n" + outcome.out + outcome.err);
    return outcome.out;
  }

  struct stat status_of(const std::string& name) const {
    struct stat status {};
    EXPECT_EQ(::stat(path(name).c_str(), &status), 0) << name;
    return status;
  }

  bool has_same_bytes(const std::string& a, const std::string& b) const {
    return run({"cmp", path(a), path(b)}).status == 0;
  }

  void overwrite(const std::string& name, uint64_t offset, const Bytes& bytes) const {
    std::fstream file(path(name), std::ios::in | std::ios::out | std::ios::binary);
    file.seekp(static_cast<std::streamoff>(offset));
    file.write(reinterpret_cast<const char*>(bytes.data()), std::ssize(bytes));
  }
};

}  // namespace patc::test
