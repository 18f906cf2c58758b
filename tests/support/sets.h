// Building stimulus sets with the real program.
#pragma once

#include <string>
#include <vector>

#include "tests/support/patterns.h"
#include "tests/support/process.h"

namespace patc::test {

/// A folder in which set.yaml is built into card/.
class SetFolder : public TempDir {
 public:
  /// Runs patc in this folder.
  Outcome patc(std::vector<std::string> arguments) const {
    return run_patc(std::move(arguments), {path()});
  }

  Outcome build(std::string_view yaml, std::vector<std::string> options = {},
                const std::vector<std::string>& environment = {}) const;

  /// The first pattern of a set. Both throw if the build fails.
  Bytes build_bytes(std::string_view yaml) const;
  Movie build_movie(std::string_view yaml) const;

  std::vector<std::string> pattern_names() const;
};

/// A set for G6_2x10 with one pattern called "a", whose other keys are in flow style.
std::string one_pattern(std::string_view keys, std::string_view arena = "G6_2x10");

}  // namespace patc::test
