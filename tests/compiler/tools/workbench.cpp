#include "tests/compiler/tools/workbench.h"

namespace patc::test {

int speckle(int frame, int x, int y) {
  uint32_t bits = (frame * 977U + y) * 2654435761U + x * 40503U;
  bits = (bits ^ bits >> 15) * 2246822519U;
  return static_cast<int>((bits ^ bits >> 13) * 3266489917U >> 28);
}

Picture read_picture(const std::string& path) {
  Picture picture;
  decode_png(*open_file(path), picture);
  return picture;
}

std::string Workbench::succeed(const Arguments& arguments) const {
  const Outcome outcome = patc(arguments);
  EXPECT_EQ(outcome.status, 0) << outcome;
  return outcome.out;
}

Json Workbench::json_of(Arguments arguments, int status) const {
  arguments.emplace_back("--json");
  const Outcome outcome = patc(arguments);
  EXPECT_EQ(outcome.status, status) << outcome;
  return Json::parse(outcome.out);
}

void Workbench::expect_refusal(const Arguments& arguments, const std::string& words,
                               int status) const {
  const Outcome outcome = patc(arguments);
  EXPECT_EQ(outcome.status, status) << outcome;
  EXPECT_THAT(outcome.err, HasSubstr(words));
}

Bytes Workbench::write_pattern(const std::string& name, int frame_count, const LevelAt& level_at,
                               uint8_t brightness, std::string_view arena) const {
  Bytes bytes = make_pattern(header_for(arena, 16, frame_count), level_at, brightness);
  write(name, bytes);
  return bytes;
}

}  // namespace patc::test
