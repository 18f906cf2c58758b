// From sources, through patc and the core, to the pixels of the modelled panels.
#include "tests/firmware/controller/rig.h"
#include "tests/support/locations.h"
#include "tests/support/process.h"

namespace patc::test {
namespace {

/// Sees every frame of pattern `id` in modes 2, 3, 4 and 5.
void check_every_mode(Rig& rig, int id, const std::vector<Bytes>& pictures) {
  const int frame_count = std::ssize(pictures);
  rig.board.set_input_mv(0, 2000);
  for (const int mode : {2, 4}) {
    rig.accept(trial({.mode = mode, .id = id, .rate = 50, .gain = 250}));
    for (int frame = 0; frame <= frame_count; ++frame) {
      ASSERT_TRUE(rig.board.picture() == pictures[frame % frame_count])
          << "frame " << frame << ", mode " << mode;
      rig.jump(20 * kMs);
    }
  }
  rig.accept("01 30");
  const Bytes file = rig.accept(with_u16(0x84, id)).rest;
  for (int frame = frame_count - 1; frame >= 0; --frame) {
    for (const Bytes& request : {with_u16(0x70, frame), streamed(file, frame)}) {
      rig.accept("01 FF");
      rig.accept(request);
      rig.jump(4 * kMs);
      ASSERT_TRUE(rig.board.picture() == pictures[frame])
          << "frame " << frame << ", first byte " << int{request[0]};
    }
  }
}

void check_every_mode(Rig& rig, int id, int frame_count, const LevelAt& level_at) {
  std::vector<Bytes> pictures(frame_count);
  for (int frame = 0; frame < frame_count; ++frame) {
    for (int i = 0; i < 200 * rig.board.height_px(); ++i) {
      pictures[frame].push_back(level_at(frame, i % 200, i / 200));
    }
  }
  check_every_mode(rig, id, pictures);
}

void build_card(Rig& rig, const std::string& yaml) {
  const Outcome built = run_patc({"build", rig.dir.write("set.yaml", yaml), "-o", rig.card_path});
  ASSERT_EQ(built.status, 0) << built;
  rig.boot();
}

TEST(CompiledPatterns, PngPixelsLandOnTheRightPanelsInEveryMode) {
  constexpr int kFrameCount = 3;
  for (const int rows : {2, 3, 4}) {
    SCOPED_TRACE(rows);
    Rig rig(controller::Settings{.panel_rows = rows});
    for (int frame = 0; frame < kFrameCount; ++frame) {
      rig.dir.write("frames/" + std::to_string(frame) + ".png",
                    make_grey_png(200, 20 * rows,
                                  [&](int, int x, int y) { return 17 * speckle(frame, x, y); }));
    }
    ASSERT_NO_FATAL_FAILURE(build_card(rig, "arena: G6_" + std::to_string(rows) + R"(x10
patterns:
  - {name: grey, images: frames/}
  - {name: binary, images: frames/, levels: 2, brightness: 200}
)"));
    check_every_mode(rig, 1, kFrameCount, speckle);
    check_every_mode(rig, 2, kFrameCount,
                     [](int frame, int x, int y) { return speckle(frame, x, y) >= 8 ? 15 : 0; });
    EXPECT_EQ(rig.board.panel(rows - 1, 9).duty(), 200);
  }
}

constexpr int kWireFrameCount = 2;

/// Compiles PNG files of speckle() into one of the wire orders.
Bytes build_wire_file(Rig& rig, int level_count, const std::string& output) {
  for (int frame = 0; frame < kWireFrameCount; ++frame) {
    rig.dir.write("frames/" + std::to_string(frame) + ".png",
                  make_grey_png(200, rig.board.height_px(),
                                [&](int, int x, int y) { return 17 * speckle(frame, x, y); }));
  }
  build_card(rig, "arena: G6_" + std::to_string(rig.board.rows()) + "x10\noutputs: " + output +
                      "\npatterns: [{name: a, images: frames/, brightness: 77, levels: " +
                      std::to_string(level_count) + "}]");
  return read_bytes(rig.card_path + "/streams/001_a." + output);
}

void expect_wire_frame(const Rig& rig, int level_count, int frame) {
  EXPECT_TRUE(rig.shows([&](int, int x, int y) {
    const int level = speckle(frame, x, y);
    return level_count == 16 ? level : level / 8 * 15;
  }));
  for (int panel = 0; panel < 10 * rig.board.rows(); ++panel) {
    EXPECT_EQ(rig.board.panel(panel / 10, panel % 10).duty(), 77);
  }
}

constexpr std::pair<int, int> kWireRowsAndLevels[] = {{2, 2}, {2, 16}, {3, 16}, {4, 2}, {4, 16}};

TEST(CompiledPatterns, AG6StreamSentToTheControllerAsItIsShowsItsPictures) {
  for (const auto& [rows, level_count] : kWireRowsAndLevels) {
    SCOPED_TRACE(testing::Message() << rows << " rows, " << level_count << " levels");
    Rig rig(controller::Settings{.panel_rows = rows});
    const Bytes file = build_wire_file(rig, level_count, "g6stream");
    const auto size = std::ssize(file) / kWireFrameCount;
    for (int frame = 0; frame < kWireFrameCount; ++frame) {
      rig.accept(Bytes(file.begin() + frame * size, file.begin() + (frame + 1) * size));
      rig.jump(4 * kMs);
      expect_wire_frame(rig, level_count, frame);
    }
  }
}

TEST(CompiledPatterns, TheSpiOrderCopiedToThePinsShowsItsPictures) {
  for (const auto& [rows, level_count] : kWireRowsAndLevels) {
    SCOPED_TRACE(testing::Message() << rows << " rows, " << level_count << " levels");
    // The controller boots, which leaves every chip select high, and then does not run.
    Rig rig(controller::Settings{.panel_rows = rows});
    const Bytes file = build_wire_file(rig, level_count, "g6spi");
    const size_t block_size = level_count == 2 ? 53 : 203;
    const size_t set_size = 1 + 2 * block_size;
    const size_t frame_size = 4 + 5 * set_size * rows + 4;
    ASSERT_EQ(file.size(), 36 + 18 + kWireFrameCount * frame_size);
    for (int frame = 0; frame < kWireFrameCount; ++frame) {
      const uint8_t* set = &file[36 + 18 + frame * frame_size + 4];
      for (int i = 0; i < 5 * rows; ++i, set += set_size) {
        rig.board.write(set[0], false);
        rig.board.send({set + 1, set + 1 + block_size}, block_size);
        rig.board.write(set[0], true);
      }
      expect_wire_frame(rig, level_count, frame);
    }
  }
}

TEST(CompiledPatterns, GratingKeepsItsPlaceOnAPartialArena) {
  Rig rig;
  ASSERT_NO_FATAL_FAILURE(build_card(rig, R"(arena: G6_2x8of10
patterns:
  - {name: bars, grating: {period: 10 px, step: 2 px}}
)"));
  const Movie movie = read_movie(rig.card_path + "/patterns/001_bars.pat");
  ASSERT_EQ(movie.info.frame_count, 5);
  ASSERT_NE(movie.frames[0], movie.frames[1]);
  check_every_mode(rig, 1, 5, [&](int frame, int x, int y) {
    return x >= 20 && x < 180 ? movie.at(frame, x - 20, y) : 0;
  });
}

TEST(CompiledPatterns, CoursePatternsPlayInEveryMode) {
  SKIP_WITHOUT_REFERENCE_DATA();
  std::vector<Bytes> files;
  for (const std::string& path : list_paths(reference_path("course/patterns"), ".pat")) {
    files.push_back(read_bytes(path));
  }
  ASSERT_EQ(files.size(), 45U);
  Rig rig(files);
  for (int id = 1; id <= 45; ++id) {
    SCOPED_TRACE(id);
    const Movie movie = read_movie(bytes_in_memory("course", files[id - 1]));
    const int scale = 15 / (movie.info.level_count - 1);
    std::vector<Bytes> pictures;
    for (const Frame& frame : movie.frames) {
      Bytes& picture = pictures.emplace_back(frame.samples.begin(), frame.samples.end());
      if (scale != 1) std::ranges::replace(picture, 1, scale);
    }
    check_every_mode(rig, id, pictures);
  }
}

}  // namespace
}  // namespace patc::test
