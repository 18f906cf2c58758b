#include <gmock/gmock.h>

#include <fstream>
#include <iostream>
#include <sstream>

#include "tests/support/locations.h"
#include "tests/support/patterns.h"
#include "tests/support/process.h"

namespace patc::test {
namespace {

constexpr int kWidthPx = 200;
constexpr int kHeightPx = 80;
constexpr int kFrameCount = 3;

int level_at(int frame, int x, int y) { return (x * x / 7 + x * y + y / 20 + 5 * frame) % 16; }

void compile_pattern(const TempDir& dir) {
  for (int frame = 0; frame < kFrameCount; ++frame) {
    dir.write("frames/" + std::to_string(frame) + ".png",
              make_grey_png(kWidthPx, kHeightPx,
                            [&](int, int x, int y) { return 17 * level_at(frame, x, y); }));
  }
  const std::string set =
      dir.write("set.yaml", "arena: G6_4x10\npatterns:\n  - {name: test, images: frames/}\n");
  const Outcome built = run_patc({"build", set, "-o", dir.path("card")});
  ASSERT_EQ(built.status, 0) << built;
}

Outcome run_under_qemu(const TempDir& dir) {
  return run(
      {"timeout", "60", "qemu-system-arm", "-machine", "mps2-an500", "-nodefaults", "-display",
       "none", "-nic", "none", "-semihosting", "-kernel", dir.path("build/g6_qemu")},
      {dir.path("card")});
}

std::string lines_with(const std::string& text, const std::string& word) {
  std::istringstream stream(text);
  std::string kept;
  for (std::string line; std::getline(stream, line);) {
    if (line.find(word) != std::string::npos) kept += line + "\n";
  }
  return kept;
}

// The linker holds the program to the budget; see firmware/qemu/budget.ld.
TEST(CortexM7, CoreFitsItsBudgetAndPlaysACompiledPattern) {
  const TempDir dir;
  const Outcome configured =
      run({"cmake", "-G", "Ninja", "--toolchain", source_path("cmake/arm_none_eabi.cmake"), "-S",
           source_path("firmware/qemu"), "-B", dir.path("build")});
  ASSERT_EQ(configured.status, 0) << configured;
  const Outcome linked = run({"cmake", "--build", dir.path("build")});
  ASSERT_EQ(linked.status, 0) << linked;
  ASSERT_NO_FATAL_FAILURE(compile_pattern(dir));

  const Outcome played = run_under_qemu(dir);
  ASSERT_EQ(played.status, 0) << played;
  Bytes expected;
  for (int i = 0; i < kFrameCount * kHeightPx * kWidthPx; ++i) {
    expected.push_back(level_at(i / kWidthPx / kHeightPx, i % kWidthPx, i / kWidthPx % kHeightPx));
  }
  EXPECT_TRUE(read_bytes(dir.path("card/shown.raw")) == expected);

  const std::string report = "The controller core for four rows, on a Cortex-M7:\n" +
                             lines_with(linked.out, "FLASH:") + lines_with(linked.out, "RAM:") +
                             lines_with(played.err, "stack used");
  EXPECT_THAT(report, testing::ContainsRegex("FLASH:.* 64 KB.*RAM:.* 96 KB.*stack used"));
  std::cout << report;
  // CTest hides the output of a test that passes, so CI prints this.
  std::ofstream(program_path("../controller_size.txt")) << report;

  Bytes damaged = read_bytes(dir.path("card/patterns/001_test.pat"));
  damaged.at(100) ^= 1;
  dir.write("card/patterns/001_test.pat", damaged);
  const Outcome refused = run_under_qemu(dir);
  EXPECT_EQ(refused.status, 1);
  EXPECT_THAT(refused.err, testing::HasSubstr("CE 07"));
}

}  // namespace
}  // namespace patc::test
