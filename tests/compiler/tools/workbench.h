// A folder in which tests make patterns and run patc on them.
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "compiler/text/json.h"
#include "formats/images/png.h"
#include "tests/support/locations.h"
#include "tests/support/sets.h"

namespace patc::test {

using ::testing::HasSubstr;
using ::testing::Not;
using Arguments = std::vector<std::string>;

Picture read_picture(const std::string& path);

class Workbench : public ::testing::Test, public SetFolder {
 protected:
  /// Standard output of a run that must succeed.
  std::string succeed(const Arguments& arguments) const;
  /// Adds --json, and expects `status`.
  Json json_of(Arguments arguments, int status = 0) const;
  void expect_refusal(const Arguments& arguments, const std::string& words, int status = 2) const;

  /// Sixteen levels.
  Bytes write_pattern(const std::string& name, int frame_count, const LevelAt& level_at,
                      uint8_t brightness = 128, std::string_view arena = "G6_2x10") const;
  Bytes bytes_of(const std::string& name) const { return read_bytes(path(name)); }
};

}  // namespace patc::test
