#include <fcntl.h>
#include <unistd.h>

#include <csignal>

#include "compiler/convert/writers.h"
#include "compiler/files/output_file.h"
#include "formats/core/checksums.h"
#include "formats/core/endian.h"
#include "formats/images/png_note.h"
#include "tests/compiler/tools/workbench.h"

namespace patc::test {
namespace {

class Convert : public Workbench {
 protected:
  void expect_exact_through_png(const std::string& input) const {
    SCOPED_TRACE(input);
    succeed({"convert", input, "-o", "frames/"});
    succeed({"convert", "frames", "-o", "back.pat"});
    EXPECT_TRUE(bytes_of("back.pat") == read_bytes(input));
  }

  /// Exports old.pat, then new.pat over it, with a signal when the first picture has moved in.
  int export_with_signal(int signal) const {
    write_pattern("old.pat", 4, speckle, 10);
    write_pattern("new.pat", 4, speckle, 20);
    succeed({"convert", "old.pat", "-o", "frames/"});
    return run_patc_with_fault({"convert", "new.pat", "-o", "frames/"}, path(), "?rename,?renameat",
                               3, "signal=" + std::to_string(signal))
        .status;
  }
};

TEST_F(Convert, ExportsUprightPicturesThatSpanTheFullRange) {
  write_pattern("a.pat", 3, speckle);
  EXPECT_EQ(succeed({"convert", "a.pat", "-o", "frames/"}),
            "frames/: 3 frames of 200x40 pixels, 16 levels\n");
  EXPECT_THAT(list_names(path("frames")),
              testing::ElementsAre("frame_00000.png", "frame_00001.png", "frame_00002.png"));
  const Picture picture = read_picture(path("frames/frame_00002.png"));
  ASSERT_EQ(picture.samples.size(), 8000);
  for (int i = 0; i < 8000; ++i) ASSERT_EQ(picture.samples[i], 17 * speckle(2, i % 200, i / 200));
}

TEST_F(Convert, KeepsEveryByteThroughPng) {
  for (const g6::Arena& arena : g6::kArenas) {
    g6::Header header = g6::make_header(arena, g6::depth_for(arena.id % 2 == 0 ? 2 : 16), 2,
                                        g6::GridLayout::kCompact);
    header.arena_id = 50 + arena.id;
    header.observer_id = 9;
    const int top = g6::level_count(header.depth) - 1;
    expect_exact_through_png(write(
        "a.pat", make_pattern(
                     header, [=](int f, int x, int y) { return speckle(f, x, y) & top; }, 3)));
  }

  const g6::Header header = header_for("G6_2x8of10", 16, 2);
  Bytes file = make_pattern(header, speckle);
  uint8_t* frame = &file[header.frame_offset(1)];
  g6::seal_block(frame + header.block_offset(12), header.depth, g6::PanelMode::kTriggered, 33);
  store_le16(frame + header.frame_size() - 2, crc16(frame, header.frame_size() - 2));
  expect_exact_through_png(write("own_panels.pat", file));
  expect_refusal({"convert", "own_panels.pat", "-o", "a.g6stream"}, "only a G6 .pat file keeps");

  for (const char* arena : {"G6_2x10", "G4_3x12", "G41_2x12_cw"}) {
    const std::string set =
        one_pattern("grating: {period: 36, step: 12}, brightness: [5, 0, 99]", arena);
    expect_exact_through_png(write("built.pat", build_bytes(set)));
  }
}

TEST_F(Convert, KeepsTheSettingsWhenAnEditorDropsOnePicturesNote) {
  write_pattern("a.pat", 3, speckle, 60);
  succeed({"convert", "a.pat", "-o", "frames/"});
  write("frames/frame_00000.png", make_grey_png(200, 40, [](int, int, int) { return 255; }));
  Bytes odd = make_grey_png(200, 40, [](int, int, int) { return 0; });
  add_png_note(odd, R"({"levels": 16, "channels": 1, "g6": {"rows": 300}})");
  write("frames/frame_00002.png", odd);
  EXPECT_THAT(succeed({"convert", "frames", "-o", "b.pat"}), HasSubstr("brightness 60\n"));
  EXPECT_EQ(read_movie(path("b.pat")).at(0, 7, 7), 15);
}

TEST_F(Convert, ReadsOtherPeoplesPicturesAsABuildDoes) {
  for (const int number : {1, 2, 10}) {
    write("in/p" + std::to_string(number) + ".png",
          make_grey_png(160, 40, [=](int, int x, int y) { return (x * number + y) % 256; }));
  }
  EXPECT_THAT(patc({"convert", "in/p*.png", "-o", "a.pat"}).err, HasSubstr("3 is missing"));
  EXPECT_TRUE(bytes_of("a.pat") == build_bytes(one_pattern("images: in", "G6_2x8of10")));

  write("rig.yaml", "{num_rows: 2, num_cols: 8, orientation: upside_down}");
  succeed({"convert", "in", "-o", "a.pat", "--arena", "rig.yaml"});
  EXPECT_TRUE(bytes_of("a.pat") == build_bytes(one_pattern("images: in", "rig.yaml")));

  write("levels.png", make_grey_png(200, 40, speckle));
  EXPECT_THAT(patc({"convert", "levels.png", "-o", "a.pat"}).err, HasSubstr("add --range levels"));
  succeed({"convert", "levels.png", "-o", "a.pat", "--range", "levels"});
  EXPECT_TRUE(bytes_of("a.pat") == write_pattern("b.pat", 1, speckle));
}

TEST_F(Convert, ChangesLevelsAndBrightness) {
  write_pattern("a.pat", 2, speckle);
  succeed({"convert", "a.pat", "-o", "b.pat", "--levels", "2", "--brightness", "200"});
  const auto on_or_off = [](int f, int x, int y) { return speckle(f, x, y) / 8; };
  EXPECT_TRUE(bytes_of("b.pat") == make_pattern(header_for("G6_2x10", 2, 2), on_or_off, 200));
  succeed({"convert", "b.pat", "-o", "c.pat", "--levels", "16"});
  EXPECT_EQ(json_of({"diff", "b.pat", "c.pat"})["kind"], "header");
  succeed({"convert", "a.pat", "-o", "a.npy"});
  succeed({"convert", "a.npy", "-o", "frames/", "--brightness", "50"});
  EXPECT_THAT(succeed({"convert", "frames", "-o", "b.pat"}), HasSubstr("brightness 50"));
  EXPECT_THAT(patc({"convert", "a.pat", "-o", "b.pat", "--brightness", "1"}).err,
              HasSubstr("will look blank"));
}

TEST_F(Convert, UpgradesBothOlderRevisions) {
  const Bytes current = write_pattern("current.pat", 2, speckle);
  const g6::Header header = header_for("G6_2x10", 16, 2);
  Bytes frames;
  for (int frame = 0; frame < 2; ++frame) {
    const auto start = current.begin() + header.frame_offset(frame);
    frames.insert(frames.end(), start, start + header.frame_size() - 2);
  }
  const uint8_t check = xor_of(frames.data(), frames.size());
  Bytes version_2(current.begin(), current.begin() + 17);
  version_2.push_back(check);
  const Bytes version_1 = {'G', '6', 'P', 'T', 1, 2, 2, 0, 2, 10, check, 255, 255, 15, 0, 0, 0};
  for (Bytes file : {version_1, version_2}) {
    file.insert(file.end(), frames.begin(), frames.end());
    write("old.pat", file);
    succeed({"convert", "old.pat", "-o", "new.pat", "--arena", "G6_2x10"});
    EXPECT_TRUE(bytes_of("new.pat") == current);
    EXPECT_EQ(json_of({"diff", "old.pat", "new.pat"})["kind"], "header");

    file[100] ^= 1;
    write("old.pat", file);
    expect_refusal({"convert", "old.pat", "-o", "bad.pat"}, "checksum", 1);
  }
}

TEST_F(Convert, WritesTheWireOrdersAsABuildDoes) {
  ASSERT_EQ(build("outputs: [g6stream, g6spi]\n" + one_pattern("edge: {step: 90}")).status, 0);
  for (const std::string extension : {".g6stream", ".g6spi"}) {
    succeed({"convert", "card", "--pattern", "a", "-o", "a" + extension});
    EXPECT_TRUE(bytes_of("a" + extension) == bytes_of("card/streams/001_a" + extension));
    succeed({"convert", "a" + extension, "-o", "back.pat", "--arena", "G6_2x10"});
    EXPECT_TRUE(bytes_of("back.pat") == bytes_of("card/patterns/001_a.pat"));
  }
}

TEST_F(Convert, WritesG4FilesForG4Arenas) {
  write("in.png", make_grey_png(192, 64, [](int, int x, int y) { return x + y; }));
  succeed({"convert", "in.png", "-o", "a.pat", "--arena", "G4_4x12"});
  EXPECT_TRUE(bytes_of("a.pat") == build_bytes(one_pattern("images: in.png", "G4_4x12")));
  expect_refusal({"convert", "in.png", "-o", "b.pat"}, "name the arena with --arena");
  expect_refusal({"convert", "a.pat", "-o", "b.pat", "--brightness", "128"}, "0 to 127");
  expect_refusal({"convert", "a.pat", "-o", "b.g6stream"}, "for G6 arenas");
  EXPECT_FALSE(has("b.pat"));
}

TEST_F(Convert, NeverOverwritesItsInput) {
  const Bytes file = write_pattern("a.pat", 2, speckle);
  ASSERT_EQ(::symlink("a.pat", path("link.pat").c_str()), 0);
  ASSERT_EQ(::link(path("a.pat").c_str(), path("hard.pat").c_str()), 0);
  for (const char* output : {"a.pat", "./a.pat", "link.pat", "hard.pat"}) {
    expect_refusal({"convert", "a.pat", "-o", output, "--levels", "2"}, "overwrite the input");
  }
  expect_refusal({"convert", ".", "--pattern", "a", "-o", "a.pat"}, "overwrite the input");
  EXPECT_TRUE(bytes_of("a.pat") == file);

  succeed({"convert", "a.pat", "-o", "frames/"});
  for (const char* input : {"frames", "frames/frame_00001.png", "frames/*.png"}) {
    expect_refusal({"convert", input, "-o", "frames/", "--levels", "2"}, "overwrite the input");
  }
}

TEST_F(Convert, ReplacesAnEarlierExportButNoOtherPictures) {
  write_pattern("long.pat", 4, speckle);
  write_pattern("short.pat", 1, speckle);
  succeed({"convert", "long.pat", "-o", "frames/"});
  write("frames/notes.txt", "mine");
  succeed({"convert", "short.pat", "-o", "frames/"});
  EXPECT_THAT(list_names(path("frames")), testing::ElementsAre("frame_00000.png", "notes.txt"));

  const Bytes drawn = make_grey_png(200, 40, speckle);
  write("frames/frame_00000.png", drawn);
  expect_refusal({"convert", "long.pat", "-o", "frames/"}, "pictures that convert did not write");
  EXPECT_TRUE(bytes_of("frames/frame_00000.png") == drawn);
}

TEST_F(Convert, LeavesNothingBehindOnAFailure) {
  const Bytes png = make_grey_png(200, 40, [](int, int x, int) { return x; });
  write("in/1.png", png);
  write("in/2.png", Bytes(png.begin(), png.end() - 20));
  write("old.pat", "what was there");
  for (const char* output : {"old.pat", "a.npy", "frames/"}) {
    expect_refusal({"convert", "in", "-o", output}, "2.png", 1);
  }
  write("in/2.png", make_grey_png(20, 20, speckle));
  expect_refusal({"convert", "in", "-o", "a.pat"}, "2.png is 20x20");
  expect_refusal({"convert", "in/1.png", "-o", "a.pat", "--arena", "G6_4x10"},
                 "200 pixels wide and 80 high");
  expect_refusal({"convert", "in/1.png", "-o", "frames"}, "/ for a folder of PNG files");
  EXPECT_THAT(list_names(path()), testing::ElementsAre("in", "old.pat"));
  EXPECT_EQ(read_text(path("old.pat")), "what was there");
}

TEST_F(Convert, HandlesTheLabsFiles) {
  SKIP_WITHOUT_REFERENCE_DATA();
  for (const char* name :
       {"course/patterns/008_p1v2_loom_disc_l45.pat", "other/grating_gs2.pat",
        "g4/pat0003_3row_gs2_sqGrate.pat", "g4/web_G4_3x12of18_gs16_checkerboard_G4.pat"}) {
    expect_exact_through_png(reference_path(name));
  }
  for (const std::string& old : list_paths(reference_path("legacy"), ".pat")) {
    succeed({"convert", old, "-o", "new.pat"});
    EXPECT_TRUE(find_faults(bytes_of("new.pat")).empty()) << old;
    EXPECT_EQ(json_of({"diff", old, "new.pat"})["header"]["revision"][1], "current") << old;
  }
}

TEST_F(Convert, ClearsUpAfterAnExportThatWasKilled) {
  write_pattern("a.pat", 1, speckle);
  write("frames/.patc-staging/frame_00000.png", "half a picture");
  succeed({"convert", "a.pat", "-o", "frames/"});
  EXPECT_THAT(list_names(path("frames")), testing::ElementsAre("frame_00000.png"));
}

TEST_F(Convert, CtrlCDoesNotMixTwoExports) {
  ASSERT_EQ(export_with_signal(SIGINT), 128 + SIGINT);
  succeed({"convert", "frames", "-o", "back.pat"});
  EXPECT_TRUE(bytes_of("back.pat") == bytes_of("new.pat"));
}

TEST_F(Convert, RefusesTwoExportsThatAKillMixed) {
  ASSERT_EQ(export_with_signal(SIGKILL), 128 + SIGKILL);
  for (const char* input : {"frames", "frames/*.png", "frames/frame_00000.png"}) {
    expect_refusal({"convert", input, "-o", "back.pat"}, "did not finish");
  }
  EXPECT_THAT(build(one_pattern("images: frames")).err, HasSubstr("did not finish"));
  expect_exact_through_png(path("new.pat"));
}

TEST_F(Convert, NamesAPictureThatChangesMeanwhile) {
  write("in/1.png", make_grey_png(200, 40, [](int, int, int) { return 100; }));
  Diagnostics diagnostics;
  const Clip clip = open_clip({.input = path("in")}, std::nullopt, diagnostics);
  write("in/1.png", make_grey_png(200, 40, speckle));
  const auto names_it = testing::ThrowsMessage<Error>(HasSubstr("1.png changed while"));
  EXPECT_THAT([&] { write_array(clip, path("a.npy")); }, names_it);
  EXPECT_THAT([&] { write_pictures(clip, path("out"), diagnostics); }, names_it);
  EXPECT_THAT(list_names(path()), testing::ElementsAre("in"));
}

TEST_F(Convert, GivesAStreamTheKnownArenaOfItsSize) {
  for (const char* arena : {"G6_2x10", "G6_3x16_full", "G6_4x10"}) {
    const Bytes pattern = write_pattern("a.pat", 2, speckle, 128, arena);
    succeed({"convert", "a.pat", "-o", "a.g6stream"});
    succeed({"convert", "a.g6stream", "-o", "back.pat"});
    EXPECT_TRUE(bytes_of("back.pat") == pattern) << arena;
  }
}

TEST_F(Convert, AnUnfinishedOutputHasNoNameToLeaveBehind) {
  if (!FileDescriptor(::open(path().c_str(), O_TMPFILE | O_WRONLY, 0600)).is_open()) {
    GTEST_SKIP() << "this file system has no unnamed files";
  }
  AtomicFile file(path("a.pat"));
  file.write(as_bytes("G6"));
  EXPECT_THAT(list_names(path()), testing::IsEmpty());
  file.commit();
  EXPECT_THAT(list_names(path()), testing::ElementsAre("a.pat"));
  EXPECT_EQ(bytes_of("a.pat"), (Bytes{'G', '6'}));
}

}  // namespace
}  // namespace patc::test
