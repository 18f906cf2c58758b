#include "tests/compiler/tools/workbench.h"

namespace patc::test {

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
