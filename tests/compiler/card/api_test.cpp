// The installed library, through its one header.
#include "patc/api.h"

#include "tests/compiler/card/workspace.h"

namespace patc::test {
namespace {

auto fails_with(const std::string& text) {
  return testing::ThrowsMessage<api::Error>(HasSubstr(text));
}

void draw_ramp(int index, const api::PatternInfo& info, api::Frame& frame) {
  for (int i = 0; i < std::ssize(frame.levels); ++i) {
    frame.levels[i] = (5 + index + i % info.width_px + 3 * (i / info.width_px)) % 16;
  }
}

TEST(Api, WritesReadsAndVerifiesAPattern) {
  const Workspace space;
  const std::string path = space.path("a.pat");
  api::write_pattern(path, "G6_2x8of10", 16, 3, draw_ramp);
  EXPECT_EQ(read_bytes(path), some_pattern(5, 3, "G6_2x8of10"));
  EXPECT_THAT(api::verify_pattern(path), IsEmpty());
  {
    const api::PatternReader reader(path);
    EXPECT_EQ(reader.info().width_px, 160);
    EXPECT_EQ(reader.frame(2).levels[161], 11);
    EXPECT_EQ(reader.frame(2).brightness, Bytes(16, 128));
    EXPECT_THAT([&] { reader.frame(3); }, fails_with("frames 0 to 2, not 3"));
  }

  space.overwrite("a.pat", 18 + 4066 + 4 + 9, {1});
  const api::Fault fault = api::verify_pattern(path).at(0);
  EXPECT_EQ(std::tuple(fault.frame, fault.panel, fault.controller_error), std::tuple(1, 0, 7));
  EXPECT_THAT([&] { api::PatternReader(path).frame(1); }, fails_with("frame 1, panel 0"));
  EXPECT_THAT([&] { api::verify_pattern(space.path("none")); }, fails_with("cannot read"));
}

TEST(Api, WritesNothingThatIsOutOfRange) {
  const Workspace space;
  const std::string path = space.path("a.pat");
  const auto writing = [&](const char* arena, int level_count, int frame_count) {
    return [=] { api::write_pattern(path, arena, level_count, frame_count, draw_ramp); };
  };
  EXPECT_THAT(writing("G6_2x10", 2, 1), fails_with("frame 0 has level 15"));
  EXPECT_THAT(writing("G6_2x10", 4, 1), fails_with("2 or 16 levels"));
  EXPECT_THAT(writing("G6_2x10", 16, 65536), fails_with("1 to 65535 frames"));
  EXPECT_THAT(writing("G4_4x12", 16, 1), fails_with("not a G6 arena"));
  EXPECT_THAT(writing("G6_2x1", 16, 1), fails_with("did you mean"));
  const auto drawing = [&](const api::Frame& drawn) {
    return [=] {
      api::write_pattern(path, "G6_2x10", 16, 1,
                         [&](int, const api::PatternInfo&, api::Frame& frame) { frame = drawn; });
    };
  };
  EXPECT_THAT(drawing({}), fails_with("0 pixels, not 8000"));
  EXPECT_THAT(drawing({std::vector<uint16_t>(8000), {1, 2}}), fails_with("not 1 or 20"));
  EXPECT_THAT(list_names(space.path()), IsEmpty());
}

TEST(Api, CompilesASetAsTheCommandDoes) {
  const Workspace space;
  space.build(one_pattern("solid: 1, brightness: 1"), {"--image", "a.img"});
  const api::CompiledSet compiled =
      api::compile_set(space.path("set.yaml"), space.path("out"), space.path("b.img"));
  EXPECT_THAT(compiled.pattern_paths, ElementsAre(space.path("out/patterns/001_a.pat")));
  EXPECT_THAT(compiled.warnings, HasSubstr("warning:"));
  EXPECT_TRUE(space.has_same_bytes("a.img", "b.img"));

  const std::string faulty = space.write("faulty.yaml", one_pattern("solid: 99"));
  EXPECT_THAT([&] { api::compile_set(faulty, space.path("out")); }, fails_with("faulty.yaml:3:"));
}

}  // namespace
}  // namespace patc::test
