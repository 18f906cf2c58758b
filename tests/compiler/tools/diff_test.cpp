#include <random>

#include "compiler/diff/kernels.h"
#include "tests/compiler/tools/workbench.h"
#include "tests/support/vector_targets.h"

namespace patc::test {
namespace {

using Diff = Workbench;

TEST_F(Diff, NamesHowBWasMadeFromA) {
  struct Case {
    LevelAt level_at;
    const char* kind;
    const char* words;
  };
  const Case cases[] = {
      {[](int f, int x, int y) { return speckle(f, (x + 150) % 200, y); }, "shifted",
       "shifted by 50 columns (90°) to the right"},
      {[](int f, int x, int y) { return speckle(f, (x + 1) % 200, y); }, "shifted",
       "shifted by 1 column (1.8°) to the left"},
      {[](int f, int x, int y) { return speckle(f, 199 - x, y); }, "mirrored",
       "mirrored left to right"},
      {[](int f, int x, int y) { return speckle(f, (349 - x) % 200, y); }, "mirrored",
       "mirrored left to right about azimuth -45°"},
      {[](int f, int x, int y) { return speckle(f, x, 39 - y); }, "flipped",
       "flipped top to bottom"},
      {[](int f, int x, int y) { return speckle(f, 199 - x, 39 - y); }, "turned",
       "turned by 180°: mirrored and flipped"},
      {[](int f, int x, int y) { return 15 - speckle(f, x, y); }, "inverted",
       "inverted: dark and bright are swapped"},
      {[](int f, int x, int y) { return speckle(6 - f, x, y); }, "reversed", "reversed in time"},
      {[](int f, int x, int y) { return speckle((7 - f) % 7, x, y); }, "reversed",
       "reversed, then offset in time: B shows each picture 1 frame later"},
      {[](int f, int x, int y) { return speckle((f + 2) % 7, x, y); }, "offset",
       "offset in time: B shows each picture 2 frames earlier"},
  };
  write_pattern("a.pat", 7, speckle);
  for (const Case& each : cases) {
    SCOPED_TRACE(each.words);
    write_pattern("b.pat", 7, each.level_at);
    const Json json = json_of({"diff", "a.pat", "b.pat"}, 1);
    EXPECT_EQ(json["kind"], each.kind);
    EXPECT_EQ(json["summary"], each.words);
    EXPECT_EQ(json["relations"].size(), 1);

    // One wrong pixel must undo the relation, unless it is tolerated.
    write_pattern("b.pat", 7, [&](int f, int x, int y) {
      return each.level_at(f, x, y) ^ static_cast<int>(f == 6 && x == 199 && y == 39);
    });
    EXPECT_EQ(json_of({"diff", "a.pat", "b.pat"}, 1)["kind"], "pixels");
    EXPECT_EQ(json_of({"diff", "a.pat", "b.pat", "--tolerance", "1"}, 1)["kind"], each.kind);
  }
}

TEST_F(Diff, PassesWhatShowsTheSame) {
  const auto on_or_off = [](int f, int x, int y) { return speckle(f, x, y) / 8; };
  write_pattern(
      "a.pat", 2, [&](int f, int x, int y) { return 15 * on_or_off(f, x, y); }, 128, "G6_2x8of10");
  EXPECT_EQ(succeed({"diff", "a.pat", "a.pat"}), "identical\n");

  write("b.pat", make_pattern(g6::make_header(*g6::find_arena("G6_2x8of10"), g6::Depth::kTwoLevels,
                                              2, g6::GridLayout::kCompact),
                              on_or_off));
  const Json json = json_of({"diff", "a.pat", "b.pat"});
  EXPECT_EQ(json["same"], true);
  EXPECT_EQ(json["kind"], "header");
  EXPECT_EQ(json["header"]["cols"], Json({10, 8}));
  EXPECT_EQ(json["header"]["levels"], Json({16, 2}));
}

TEST_F(Diff, DoesNotTakeEqualBytesForEqualPicturesUnderOtherMasks) {
  g6::Header header = header_for("G6_2x8of10", 16, 1);
  Bytes file = make_pattern(header, speckle);
  write("a.pat", file);
  header.panel_mask >>= 1;
  g6::encode_header(header, file.data());
  write("b.pat", file);
  EXPECT_EQ(json_of({"diff", "a.pat", "b.pat"}, 1)["relations"][0]["columns"], 20);
}

TEST_F(Diff, ReportsBrightnessLengthAndSize) {
  write_pattern("a.pat", 3, speckle);
  write_pattern("dim.pat", 3, speckle, 40);
  write_pattern(
      "dim_flipped.pat", 3, [](int f, int x, int y) { return speckle(f, x, 39 - y); }, 40);
  write_pattern("long.pat", 5, speckle);
  write_pattern("tall.pat", 3, speckle, 128, "G6_4x10");
  const auto summary = [&](const char* b) -> std::string {
    return json_of({"diff", "a.pat", b}, 1)["summary"];
  };
  EXPECT_THAT(summary("dim.pat"), HasSubstr("brightness only: 128 in A, 40 in B"));
  EXPECT_EQ(summary("dim_flipped.pat"), "flipped top to bottom, with another brightness");
  EXPECT_THAT(summary("long.pat"), HasSubstr("other length: 3 frames in A, 5 in B"));
  EXPECT_THAT(summary("tall.pat"), HasSubstr("B has 3 frames of 200x80 pixels"));
}

// Long enough to be shared among threads.
TEST_F(Diff, SaysWhichFramesWhereAndByHowMuch) {
  write_pattern("a.pat", 520, [](int, int, int) { return 5; });
  write_pattern("b.pat", 520, [](int f, int x, int y) {
    if ((f == 259 || f == 260) && x == 30 && y == 7) return 6;
    return f == 519 && x >= 100 && x < 102 && y == 3 ? 0 : 5;
  });
  const Json json = json_of({"diff", "a.pat", "b.pat"}, 1);
  EXPECT_EQ(json["changed_frames"], Json::parse("[[259, 260], [519, 519]]"));
  EXPECT_EQ(json["box"], Json::parse(R"({"left": 30, "top": 3, "right": 101, "bottom": 7})"));
  EXPECT_EQ(json["changed_pixels"], 4);
  EXPECT_EQ(json["max_difference"], 5);
  EXPECT_EQ(json["mean_difference"], 3);
  EXPECT_THAT(patc({"diff", "a.pat", "b.pat", "--tolerance", "4"}).out,
              HasSubstr("frames      519\n  where       columns 100 to 101, rows 3 from the top; "
                        "azimuth 0° to 3.6°"));
  EXPECT_EQ(json_of({"diff", "a.pat", "b.pat", "--tolerance", "5"})["kind"], "tolerance");
}

TEST_F(Diff, FindsAnOffsetAmongManyEqualFrames) {
  write_pattern("a.pat", 200, [](int f, int, int) { return f == 10 || f == 13 ? 15 : 0; });
  write_pattern("b.pat", 200, [](int f, int, int) { return f == 90 || f == 93 ? 15 : 0; });
  EXPECT_EQ(json_of({"diff", "a.pat", "b.pat"}, 1)["relations"][0]["frames"], 80);
}

TEST_F(Diff, DoesNotCallAVanishedObjectShiftedOffAPartialArena) {
  write_pattern(
      "a.pat", 1, [](int, int x, int) { return x < 5 ? 15 : 0; }, 128, "G6_2x8of10");
  write_pattern(
      "b.pat", 1, [](int, int, int) { return 0; }, 128, "G6_2x8of10");
  EXPECT_EQ(json_of({"diff", "a.pat", "b.pat"}, 1)["kind"], "pixels");
}

TEST_F(Diff, DrawsBrighterInOrangeAndDarkerInBlue) {
  write_pattern("a.pat", 1, [](int, int, int) { return 5; });
  write_pattern("b.pat", 1, [](int, int x, int) { return x < 3 ? 15 : x == 50 ? 4 : 5; });
  EXPECT_EQ(patc({"diff", "a.pat", "b.pat", "--picture", "d.png"}).status, 1);
  const Picture picture = read_picture(path("d.png"));
  int orange_count = 0;
  int blue_count = 0;
  for (size_t i = 0; i < picture.samples.size(); i += 3) {
    orange_count += picture.samples[i] > 3 * picture.samples[i + 2];
    blue_count += picture.samples[i + 2] > 3 * picture.samples[i];
  }
  EXPECT_GE(blue_count, 40);
  EXPECT_EQ(orange_count, 3 * blue_count);
}

TEST_F(Diff, RefusesWhatItCannotCompare) {
  Bytes file = write_pattern("card/a.pat", 2, speckle);
  write("a.png", file);
  file[100] ^= 1;
  write("b.pat", file);
  expect_refusal({"diff", "card/a.pat", "b.pat"}, "b.pat: frame 0", 1);
  expect_refusal({"diff", "b.pat", "b.pat"}, "b.pat: frame 0", 1);
  expect_refusal({"diff", "card/a.pat", "absent.pat"}, "cannot read absent.pat");
  expect_refusal({"diff", "card", "b.pat"}, "two patterns or two cards");
  expect_refusal({"diff", "card", "card", "--picture", "d.png"}, "not two cards");
  expect_refusal({"diff", "a.png", "a.png", "--picture", "./a.png"}, "would overwrite the input");
}

TEST_F(Diff, ListsWhatHappenedToACard) {
  const auto put = [&](const std::string& name, int seed, uint8_t brightness = 128) {
    write_pattern(
        name, 1, [=](int, int x, int y) { return speckle(seed, x, y); }, brightness);
  };
  int seed = 0;
  for (const char* name : {"001_kept", "002_gone", "003_moved", "004_edited", "005_old"}) {
    put("a/patterns/" + std::string(name) + ".pat", ++seed);
  }
  put("b/patterns/001_kept.pat", 1);
  put("b/patterns/003_moved.pat", 3);
  put("b/patterns/004_fresh.pat", 9);
  put("b/patterns/005_edited.pat", 4, 50);
  put("b/patterns/006_new.pat", 5);
  succeed({"card", "a", "-o", "a.img"});
  EXPECT_EQ(succeed({"diff", "a.img", "a"}), "the same: 5 patterns\n");
  const Outcome outcome = patc({"diff", "a.img", "b"});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_EQ(outcome.out,
            "removed     002_gone.pat\n"
            "renumbered  003_moved.pat: id 3 becomes 2\n"
            "changed     005_edited.pat: brightness only: 128 in A, 50 in B at frame 0\n"
            "renamed     006_new.pat: was 005_old.pat\n"
            "added       004_fresh.pat\n"
            "1 added, 1 removed, 1 changed, 1 renumbered, 1 renamed, 1 unchanged\n");
  const Json json = json_of({"diff", "a", "b"}, 1);
  EXPECT_EQ(json["renumbered"][0]["b"]["id"], 2);
  EXPECT_EQ(json["changed"][0]["difference"]["kind"], "brightness");
}

TEST_F(Diff, ServesGitAsTheManualSays) {
  const std::string manual = read_text(source_path("docs/diff.md"));
  const size_t start = manual.find("echo '*.pat");
  ASSERT_NE(start, std::string::npos);
  const auto in_shell = [&](const std::string& script) {
    const Outcome outcome = run({"sh", "-ec", "PATH=$1:$PATH; " + script, "sh", program_path("")},
                                {path(), {"GIT_CONFIG_GLOBAL=/dev/null"}});
    EXPECT_EQ(outcome.status, 0) << outcome;
    return outcome.out;
  };
  write_pattern("a b.pat", 1, speckle);
  in_shell("git init -q; " + manual.substr(start, manual.find("```", start) - start) + "git add .");
  write_pattern("a b.pat", 1, [](int f, int x, int y) { return speckle(f, 199 - x, y); });
  EXPECT_EQ(in_shell("git diff"), "a b.pat: mirrored left to right\n");
  EXPECT_THAT(in_shell("git diff --cached"), HasSubstr("a b.pat: added: 1 frame of 200x40"));
  EXPECT_THAT(in_shell("git diff --no-ext-diff"), HasSubstr("\n+fingerprint"));
}

TEST_F(Diff, FindsTheCoursePatternsThatAre90DegreesApart) {
  SKIP_WITHOUT_REFERENCE_DATA();
  const Json json = json_of({"diff", reference_path("course/patterns/036_p3_heisenberg_ts.pat"),
                             reference_path("course/patterns/041_p3_heisenberg_ts_shift90.pat")},
                            1);
  EXPECT_EQ(json["kind"], "shifted");
  EXPECT_EQ(json["relations"][0]["degrees"], 90);
}

TEST(DiffKernel, AgreesWithAPlainLoopOnEveryVectorUnit) {
  constexpr int kTolerance = 1000;
  std::mt19937 random(1);
  std::vector<uint16_t> a(100003);
  std::vector<uint16_t> b(a.size());
  std::vector<int32_t> expected_peaks(a.size());
  SampleDifferences expected;
  for (size_t i = 0; i < a.size(); ++i) {
    a[i] = i < 40000 ? 0 : random();
    b[i] = i < 40000 ? UINT16_MAX : random();
    const int difference = std::abs(b[i] - a[i]);
    expected.net += b[i] - a[i];
    expected.count += difference > kTolerance;
    expected.total += difference > kTolerance ? difference : 0;
    expected_peaks[i] = std::max(difference, 7000);
  }
  on_every_vector_target([&] {
    std::vector<int32_t> peaks(a.size(), 7000);
    const SampleDifferences found = compare_samples(a, b, kTolerance, peaks);
    EXPECT_EQ(found.count, expected.count);
    EXPECT_EQ(found.total, expected.total);
    EXPECT_EQ(found.net, expected.net);
    EXPECT_TRUE(peaks == expected_peaks);
  });
}

}  // namespace
}  // namespace patc::test
