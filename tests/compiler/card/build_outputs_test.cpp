// `build` as other build systems use it, and the files that `init` starts people off with.
#include "tests/compiler/card/workspace.h"

namespace patc::test {
namespace {

Bytes arena_png(int sample) {
  return make_grey_png(200, 40, [&](int, int, int) { return sample; });
}

TEST(BuildImage, CheckCoversTheImageAndWritesNothing) {
  for (const std::string image : {"a.img", "a.img.gz"}) {
    const Workspace space;
    const auto check = [&](const char* keys, const char* size = "34M") {
      return space.build(one_pattern(keys),
                         {"--image", image, "--size", size, "--depfile", "a.d", "--check"});
    };
    EXPECT_THAT(check("solid: 1"), Exits(1, image + " is out of date"));
    EXPECT_THAT(list_names(space.path()), ElementsAre("set.yaml"));

    ASSERT_EQ(space.build(one_pattern("solid: 1"), {"--image", image}).status, 0);
    EXPECT_THAT(check("solid: 1"), Exits(0, image + " is up to date"));
    EXPECT_THAT(check("solid: 1", "40M"), Exits(1, image + " is out of date"));

    space.build(one_pattern("solid: 2"));
    EXPECT_THAT(check("solid: 2"), Exits(1, "card is up to date\n" + image + " is out of date"));
    EXPECT_THAT(check("solid: 1"), Exits(1, "card is out of date\n" + image + " is up to date"));
    space.overwrite(image, space.status_of(image).st_size - 100, {0x5A});
    EXPECT_THAT(check("solid: 1"), Exits(1, image + " is out of date"));
  }
}

TEST(BuildImage, IsLeftAloneUnlessItChangesAndTheBuildSucceeds) {
  const Workspace space;
  space.build(one_pattern("solid: 1"), {"--image", "out/a.img"});
  const ino_t inode = space.status_of("out/a.img").st_ino;
  const Bytes pattern = read_bytes(space.path("card/patterns/001_a.pat"));
  EXPECT_THAT(space.build(one_pattern("solid: 1"), {"--image", "out/a.img"}),
              Exits(0, "card image out/a.img unchanged"));
  for (const auto& [options, text] : std::vector<std::pair<std::vector<std::string>, std::string>>{
           {{"--image", "out/a.img", "--strict"}, "--strict makes warnings fail"},
           {{"--image", "out/a.img", "--size", "1M"}, "do not fit"},
           {{"--image", "out/a.img", "--depfile", "out"}, "not a regular file"},
           {{"--image", "out"}, "not a regular file"},
           {{"--image", "set.yaml"}, "is an input"},
           {{"--depfile", "./set.yaml"}, "is an input"},
           {{"--image", "card/MANIFEST.json"}, "own file"},
           {{"--depfile", "card/patterns/001_a.pat"}, "own file"},
           {{"--image", ""}, "the path is empty"},
           {{"--size", "8G"}, "requires --image"}}) {
    EXPECT_THAT(space.build(one_pattern("solid: 2, brightness: 1"), options), Exits(2, text));
  }
  EXPECT_EQ(space.status_of("out/a.img").st_ino, inode);
  EXPECT_THAT(list_names(space.path("out")), ElementsAre("a.img"));
  EXPECT_EQ(read_bytes(space.path("card/patterns/001_a.pat")), pattern);
}

TEST(BuildImage, AfterOnlyHoldsTheWholeSetButNoStrayFile) {
  const Workspace space;
  space.build(one_pattern("solid: 1") + "  - {name: b, solid: 2}\n");
  space.write("card/patterns/000_stray.pat", some_pattern(1));
  ASSERT_EQ(space
                .build(one_pattern("solid: 9") + "  - {name: b, solid: 3}\n",
                       {"--only", "b", "--image", "a.img"})
                .status,
            0);
  const Card card(space.path("a.img"));
  ASSERT_THAT(listed_names(card), ElementsAre("001_a.pat", "002_b.pat"));
  EXPECT_EQ(read_movie(card.open(card.patterns()[0])).at(0, 0, 0), 1);
  EXPECT_EQ(read_movie(card.open(card.patterns()[1])).at(0, 0, 0), 3);
}

TEST(Depfile, MakesMakeAndNinjaRebuildExactlyWhenAnInputChanges) {
  const std::string command = program_path("patc") + " build set.yaml --depfile card.d";
  for (const std::string tool : {"make", "ninja"}) {
    SCOPED_TRACE(tool);
    const Workspace space;
    const std::string frames = tool == "make" ? "é #1: $a=5%; [b] (c)" : "é #1: $a [b] (c)";
    space.write("Makefile", "card/MANIFEST.json:\n\t" + command + "\n-include card.d\n");
    space.write("build.ninja", "rule patc\n  command = " + command +
                                   "\n  depfile = card.d\nbuild card/MANIFEST.json: patc\n");
    space.write("set.yaml", one_pattern("images: '" + frames + "'"));
    // Files are dated in ticks of a few milliseconds, and a change must fall in a later one.
    const auto rebuilds = [&] {
      return space.shell(tool + "; sleep 0.03").find("1 pattern,") != std::string::npos;
    };
    const auto expect_one_rebuild = [&](int frame_count, int level) {
      EXPECT_TRUE(rebuilds());
      EXPECT_FALSE(rebuilds());
      const Movie movie = read_movie(space.path("card/patterns/001_a.pat"));
      EXPECT_EQ(movie.info.frame_count, frame_count);
      EXPECT_EQ(movie.at(0, 0, 0), level);
    };
    space.write(frames + "/1.png", arena_png(17));
    expect_one_rebuild(1, 1);
    space.write(frames + "/1.png", arena_png(34));
    expect_one_rebuild(1, 2);
    space.write(frames + "/2.png", arena_png(51));
    expect_one_rebuild(2, 2);
    space.shell("touch set.yaml");
    expect_one_rebuild(2, 2);
    space.shell("rm '" + frames + "/1.png'");
    expect_one_rebuild(1, 3);
  }
}

TEST(Init, WritesASetThatBuildsWithoutWarningsAndNeverReplacesOne) {
  const Workspace space;
  ASSERT_EQ(space.patc({"init", "new/lab"}).status, 0);
  EXPECT_THAT(space.patc({"build", "new/lab/set.yaml", "--strict"}), Exits(0, "3 patterns"));
  EXPECT_EQ(read_text(space.path("new/lab/patc.schema.json")), space.patc({"schema"}).out);

  space.write("set.yaml", "mine");
  EXPECT_THAT(space.patc({"init"}), Exits(2, "set.yaml exists already"));
  EXPECT_EQ(read_text(space.path("set.yaml")), "mine");
}

TEST(Schema, AcceptsTheExamplesAndRejectsMistakes) {
  const Workspace space;
  space.patc({"init"});
  const std::string validate =
      "node '" + source_path("tests/compiler/card/validate_yaml.js") + "' patc.schema.json ";
  EXPECT_EQ(space.shell("find '" + source_path("examples") +
                        "' -name '*.yaml' -exec grep -lZE '^(arena|display):' {} + | xargs -0 " +
                        validate + "set.yaml"),
            "");
  space.write("key.yaml", one_pattern("grating: {perid: 36}"));
  space.write("choice.yaml", one_pattern("grating: {period: 36, wave: sin}"));
  space.write("type.yaml", "arena: G6_2x10\npatterns: 3");
  EXPECT_THAT(space.shell(validate + "key.yaml choice.yaml type.yaml"),
              AllOf(HasSubstr("key.yaml:"), HasSubstr("choice.yaml:"), HasSubstr("type.yaml:")));
}

}  // namespace
}  // namespace patc::test
