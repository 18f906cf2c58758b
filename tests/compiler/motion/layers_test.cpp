#include "generators/canvas/function_layer.h"
#include "generators/effects/movement.h"
#include "generators/effects/stack.h"
#include "generators/sources/uniform.h"
#include "tests/compiler/motion/scene.h"

namespace patc::test {
namespace {

using testing::ElementsAre;

TEST(Layers, BlendAsStated) {
  for (const auto& [keys, expected] :
       std::vector<std::pair<std::string, double>>{{"blend: normal", 0.6},
                                                   {"blend: add", 0.8},
                                                   {"blend: subtract", -0.4},
                                                   {"blend: multiply", 0.12},
                                                   {"blend: lighten", 0.6},
                                                   {"blend: darken", 0.2},
                                                   {"blend: difference", 0.4},
                                                   {"opacity: 25%", 0.3},
                                                   {"blend: add, opacity: 0.5", 0.5}}) {
    const Intensities frame =
        Scene("layers: [{solid: 3}, {bar: {width: 20, level: 9}, " + keys + "}]").frame();
    EXPECT_NEAR(frame[100], expected, 1e-6) << keys;
    EXPECT_NEAR(frame[105], 0.2 + (expected - 0.2) * 5 / 9, 1e-3) << keys << " on its edge";
    EXPECT_NEAR(frame[0], 0.2, 1e-6) << keys << " outside the bar";
  }
}

TEST(Layers, AGaborPatchIsAGratingTimesAGaussian) {
  const Scene gabor(
      "background: 7.5, grating: {wave: sine, period: 20, step: 0, samples: 1}, "
      "mask: {gaussian: {sigma: 10, at: [30, 5]}}");
  const Vec3 centre = Direction{to_rad(30), to_rad(5)}.unit_vector();
  Intensities expected;
  for (const Vec3& direction : gabor.display().directions) {
    const double sigmas = to_deg(angle_between_rad(direction, centre)) / 10;
    expected.push_back(0.5 + 0.5 * std::sin(18 * azimuth_rad(direction)) *
                                 std::exp(-sigmas * sigmas / 2));
  }
  EXPECT_LE(distance(gabor.frame(), expected), 1e-3);
}

TEST(Layers, CombineAsTheirPartsWould) {
  expect_alike({
      {"solid: 15, mask: {bar: {width: 20, at: {step: 7}}}", "bar: {width: 20, at: {step: 7}}"},
      {"solid: 15, mask: {grating: {period: 30}, invert: true}",
       "grating: {period: 30, high: 0, low: 15}"},
      {"solid: 15, mask: [{solid: 5}, {bar: 18}]", "bar: {width: 18, level: 5}"},
      {"split: {left: {solid: 3}, right: {solid: 9}}",
       "background: 9, window: {azimuth: [-180, 0], level: 3}"},
      {"split: {top: {solid: 3}}", "window: {elevation: [0, 90], level: 3}"},
      {"flat: true, split: {bottom: {solid: 3}, at: 5 px}",
       "flat: true, window: {elevation: [-90, 5 px], level: 3}"},
      {"disc: {radius: 9, at: 10}, copies: 3",
       "layers: [{for_each: {az: [10, 130, 250]}, disc: {radius: 9, at: '{az}'}}]"},
      {"grating: {period: 30, contrast: 0.2}", "grating: {period: 30, high: 9, low: 6}"},
      {"flat: true, grating: {period: 30}", "grating: {period: 30}"},
  });
}

TEST(Layers, AnySourceMovesTurnsAndScales) {
  expect_alike({
      {"disc: 9, move: [33, 12], scale: 2", "disc: {radius: 18, at: [33, 12]}"},
      {"disc: {radius: 9, at: 20}, turn: 90, about: 0", "disc: {radius: 9, at: [0, -20]}"},
      {"layers: [{disc: 9, move: 10}], scale: 2, move: 5", "disc: {radius: 18, at: 25}"},
      {"grating: {period: 30, wave: sine}, move: 7",
       "grating: {period: 30, wave: sine, phase: -7}"},
      {"grating: {period: 30, wave: sine}, move: 5 px",
       "grating: {period: 30, wave: sine, phase: -9}"},
      {"grating: {period: 30, wave: sine}, turn: 35",
       "grating: {period: 30, wave: sine, local: {angle: 35}}"},
      {"flat: true, grating: {period: 30, wave: sine}, turn: 35",
       "flat: true, grating: {period: 30, wave: sine, local: {angle: 35}}"},
      {"grating: {period: 30, step: 0}, scale: 2", "grating: {period: 60, step: 0}"},
      {"checkerboard: 5 px, scale: 2", "checkerboard: 10 px"},
      {"checkerboard: 10 px, move: [0, 10 px]", "checkerboard: {cell: 10 px, contrast: -1}"},
      {"checkerboard: 10 px, turn: 180", "checkerboard: 10 px"},
      {"window: {azimuth: [0, 18]}, move: 45.9", "window: {azimuth: [45.9, 63.9]}"},
  });
  expect_alike({{"starfield: {step: 0}, move: 33", "starfield: {step: 0, phase: -33}"}}, 0.002);
}

TEST(Layers, FlatAndSphericalGratingsTiltTheSameWay) {
  const std::string grating = "grating: {period: 40, wave: sine, local: {angle: 35}}";
  const Intensities flat = Scene("flat: true, " + grating).frame(3);
  const Intensities round = Scene(grating).frame(3);
  for (const int pixel : {16 * 200 + 97, 23 * 200 + 97, 16 * 200 + 103}) {
    EXPECT_NEAR(flat[pixel], round[pixel], 0.02);
  }
}

TEST(Layers, APictureMovesByItsPixelsAndAroundTheSeam) {
  const TempDir folder;
  const auto sample = [](int, int x, int y) { return (x * 7 + y * 3) % 16 * 17; };
  folder.write("p.png", make_grey_png(200, 40, sample));
  const Scene scene = Scene::of_yaml(
      one_pattern("images: p.png, move: [{step: 10.5 px}, 2 px], frames: 3"), folder);
  const Intensities whole = scene.frame(2);
  const Intensities half = scene.frame(1);
  for (int x = 0; x < 200; ++x) {
    EXPECT_NEAR(whole[(x + 21) % 200] * 255, sample(0, x, 2), 1e-3);
    EXPECT_NEAR(half[(x + 11) % 200] * 510, sample(0, x, 2) + sample(0, (x + 1) % 200, 2), 1e-2);
    EXPECT_NEAR(whole[39 * 200 + x], 0, 1e-6);
  }
}

TEST(Layers, AStillOneIsPaintedOnceHoweverManyFramesShowIt) {
  const Scene scene("solid: 1");
  int paint_count = 0;
  const SharedLayer still = make_layer({.is_opaque = true}, [&](int, const Pose&, Canvas& canvas) {
    ++paint_count;
    canvas.fill(Colour::grey(0.5));
  });
  const Curve drift([](int frame) { return frame * to_rad(1.8); }, Timing::loop(200));
  const SharedLayer stack = make_stack(
      scene.display(), {moved(scene.display(), still, {.offset = {drift, 0}}),
                        blended(scene.display(), make_ramp({}, kFullOn, 9), Blend::kAdd, 1)});
  Canvas canvas(scene.display());
  for (int frame = 0; frame < 9; ++frame) stack->draw(frame, canvas);
  EXPECT_EQ(canvas.plane(0)[0], 1.5);
  EXPECT_EQ(paint_count, 1);
}

TEST(Time, LayersAreReversedBouncedRepeatedAndHeld) {
  const auto played = [](const std::string& keys) {
    return Scene("ramp: {from: 1, to: 3}, " + keys).levels_over_time();
  };
  EXPECT_THAT(played("reverse: true"), ElementsAre(3, 2, 1));
  EXPECT_THAT(played("bounce: true"), ElementsAre(1, 2, 3, 2));
  EXPECT_THAT(played("repeat: 2, hold: 20 ms, rate: 100"), ElementsAre(1, 2, 3, 1, 2, 3, 3, 3));
  EXPECT_THAT(played("reverse: true, bounce: true, hold: 1"), ElementsAre(3, 2, 1, 2, 2));
  EXPECT_THAT(Scene("background: 9, sequence: [{solid: 1, frames: 2}, {frames: 1}, "
                    "{ramp: {from: 4, to: 5}, repeat: 2}]")
                  .levels_over_time(),
              ElementsAre(1, 1, 9, 4, 5, 4, 5));
  EXPECT_THAT(
      Scene("frames: 5, layers: [{ramp: {from: 1, to: 3}, bounce: true}]").levels_over_time(),
      ElementsAre(1, 2, 3, 2, 1));
}

TEST(Time, LoopsRunUntilAllCloseAndOtherwiseTheLongestDecides) {
  const std::string loops = "layers: [{grating: {period: 6 px}}, {bar: {width: 9, at: {step: 90}}}";
  EXPECT_EQ(Scene(loops + "]").frame_count(), 12);
  EXPECT_EQ(Scene(loops + ", {loom: {from: 5, to: 9, frames: 31}}]").frame_count(), 31);
  EXPECT_EQ(Scene("layers: [{noise: {}}, {loom: {from: 5, to: 9, frames: 7}}]").frame_count(), 7);
}

TEST(Output, TheSyncPatchAlternatesInItsCornerWhateverThePictureDoes) {
  const Scene scene("solid: 7, frames: 2, hold: 2, sync: {corner: top_left, size: 3 px}");
  EXPECT_THAT(scene.levels_over_time(), ElementsAre(15, 0, 15, 0));
  const std::vector<int> levels = scene.levels();
  EXPECT_EQ(std::ranges::count(levels, 15), 9);
  EXPECT_EQ(levels[2 * 200 + 2], 15);
  EXPECT_EQ(Scene("solid: 7, sync: true").levels()[39 * 200], 15);
  EXPECT_THAT(Scene("solid: 7, sync: false").levels(), testing::Each(7));
  EXPECT_EQ(Scene("solid: 7, sync: bottom_right").levels().back(), 15);
}

TEST(Layers, SayWhatIsWrong) {
  expect_refusals({
      {one_pattern("layers: []"), "at least one layer"},
      {one_pattern("layers: [{disk: 3}]"), "did you mean 'disc'"},
      {one_pattern("layers: [{move: 3}]"), "needs a source"},
      {one_pattern("layers: [{solid: 1, levels: 2}]"), "'levels' belongs to the whole pattern"},
      {one_pattern("split: {left: {solid: 1}, top: {solid: 2}}"), "'left' and 'right', or"},
      {one_pattern("noise: {}"), "state 'frames'"},
      {one_pattern("sequence: [{solid: 1}, {dots: 5}]"), "state 'frames'"},
      {one_pattern("ramp: {}, repeat: 65535"), "limit of 65535"},
      {one_pattern("layers: [{for_each: {n: [251, 257, 263]}, flicker: {period: '{n}'}}]"),
       "close together"},
      {one_pattern("layers: [{disc: 1, copies: 1000}], copies: 1000"), "the limit is 10000"},
  });
}

TEST(MovedGrating, IsTheSameWhetherItsPhaseShiftsOrItsTablesAreMadeAnew) {
  for (const std::string keys :
       {"grating: {wave: sine, period: 36}, move: {from: 0.4, step: 0.7}",
        "grating: {wave: sine, period: 36, pole: [20, 90]}, move: 100.4",
        "grating: {wave: sine, period: 36, pole: [20, 60]}, move: 100.4",
        "grating: {wave: sine, period: 50}, move: 100.4",
        "grating: {wave: sine, period: 36}, move: [100.4, 10]",
        "flat: true, grating: {wave: sine, period: 18, local: {angle: 60}}, move: [100.4, 7]",
        "flat: true, grating: {wave: sine, period: 50}, move: 100.4"}) {
    // The slightest turn rules the short cut out.
    expect_alike({{"frames: 3, " + keys, "frames: 3, turn: 1e-9, " + keys}});
  }
}

}  // namespace
}  // namespace patc::test
