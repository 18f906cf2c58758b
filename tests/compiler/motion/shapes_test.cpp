#include <algorithm>

#include "formats/images/png.h"
#include "tests/compiler/motion/scene.h"
#include "tests/support/displays.h"

namespace patc::test {
namespace {

using testing::AnyOf;
using testing::Each;

/// A frame of G6_2x10 that is lit in one box, which may cross the seam.
Intensities lit_box(int left, int top, int width, int height) {
  Intensities values(size_t{200} * 40);
  for (int y = top; y < top + height; ++y) {
    for (int x = left; x < left + width; ++x) values[y * 200 + x % 200] = 1;
  }
  return values;
}

TEST(Shapes, HaveTheirSolidAnglesAnywhere) {
  const auto cap = [](double radius_deg) { return 2 * kPi * (1 - std::cos(to_rad(radius_deg))); };
  const double card = 4 * std::asin(std::sin(to_rad(20)) * std::sin(to_rad(10)));
  for (const std::string at : {"[0, 0]", "[179, 20]", "[-63.3, -24.1]"}) {
    for (const auto& [shape, expected] : std::vector<std::pair<std::string, double>>{
             {"disc: {radius: 0.4", cap(0.4)},
             {"disc: {radius: 25", cap(25)},
             {"ring: {radius: 20, thickness: 3", cap(20) - cap(17)},
             {"turn: 31, rectangle: {size: [40, 20]", card},
             {"polygon: {sides: 200, radius: 15", cap(15)},
             {"gaussian: {sigma: [3, 5]", 2 * kPi * to_rad(3) * to_rad(5)}}) {
      const std::string keys = std::string(shape).append(", at: ").append(at).append("}");
      EXPECT_NEAR(Scene(keys, "G6_4x10").solid_angle_sr() / expected, 1, 0.015) << keys;
    }
  }
}

TEST(Shapes, FlatOnesHaveTheirExactAreas) {
  for (const auto& [shape, expected] : std::vector<std::pair<std::string, double>>{
           {"disc: {radius: 7.3 px", kPi * 7.3 * 7.3},
           {"disc: {radius: 0.2 px", kPi * 0.04},
           {"turn: 20, rectangle: {size: [11 px, 3.5 px]", 38.5},
           {"polygon: {points: [[0, 0], [-5 px, 5 px], [9 px, 0], [-5 px, -5 px]]", 45},
           {"polygon: {points: [[-5 px, -5 px], [9 px, 0], [-5 px, 5 px], [0, 0]]", 45},
           {"rectangle: {size: [360, 2.5 px]", 500},
           {"turn: 90, bar: {width: 2.5 px", 500}}) {
    for (const char* at : {", at: [10.1, 3.3]}", ", at: [-179.2, 0]}"}) {
      EXPECT_NEAR(Scene("flat: true, " + shape + at).area_px(), expected, 1e-3) << shape << at;
    }
  }
}

TEST(Shapes, AreExactOnWholePixelsAlsoAcrossTheSeam) {
  const std::string box = "flat: true, rectangle: {size: [9 px, 4 px], at: ";
  EXPECT_LE(distance(Scene(box + "[10.5 px, 3 px]}").frame(), lit_box(106, 15, 9, 4)), 1e-6);
  EXPECT_LE(distance(Scene(box + "[99.5 px, 0]}").frame(), lit_box(195, 18, 9, 4)), 1e-6);
  EXPECT_LE(distance(Scene("bar: {width: 10 px, at: 180}").frame(), lit_box(195, 0, 10, 40)), 1e-6);
  EXPECT_LE(distance(Scene("bar: 80 px").frame(), lit_box(60, 0, 80, 40)), 1e-6);
}

TEST(Shapes, CrispOnesKeepTheirWidthWhereverTheyAre) {
  const Scene bar("crisp: true, bar: {width: 9 px, at: {from: 170, step: 0.25 px}}, frames: 40");
  for (int frame = 0; frame < 40; ++frame) EXPECT_EQ(bar.area_px(frame), 9 * 40) << frame;
  for (const char* shape : {"disc: 20", "text: Hi", "polygon: {sides: 5, radius: 20}"}) {
    EXPECT_THAT(Scene("crisp: true, turn: 10, " + std::string(shape)).levels(), Each(AnyOf(0, 15)));
  }
}

TEST(Shapes, ADiscCanReachBehindTheAnimal) {
  expect_alike({{"disc: 150", "layers: [{solid: 15}, {disc: {radius: 30, at: 180, level: 0}}]"},
                {"disc: 180", "solid: 15"}});
}

TEST(Shapes, TurnClockwiseAndPointUp) {
  const Scene triangle("flat: true, polygon: [[0, 20], [10, 0], [-10, 0]], turn: {step: 90}");
  ASSERT_EQ(triangle.frame_count(), 4);
  EXPECT_NEAR(triangle.centroid_deg(0).elevation_rad, 20.0 / 3, 0.3);
  EXPECT_NEAR(triangle.centroid_deg(1).azimuth_rad, 20.0 / 3, 0.3);
  EXPECT_GT(Scene("polygon: [[0, 20], [10, 0], [-10, 0]], turn: 90").centroid_deg().azimuth_rad, 6);
}

TEST(Shapes, TextReadsFromTheLeftAndTheTop) {
  const std::vector<int> levels = Scene("flat: true, text: 'L.'").levels();
  std::string picture;
  for (int y = 16; y < 24; ++y) {
    for (int x = 94; x < 106; ++x) picture += levels[y * 200 + x] == 15 ? '#' : ' ';
    picture += '|';
  }
  EXPECT_EQ(picture,
            "#           |#           |#           |#           |#           |#      ##   |"
            "#####  ##   |            |");
}

TEST(Shapes, ASpriteKeepsItsPixelsAndItsAlpha) {
  const TempDir folder;
  folder.write("s.png", encode_png({{2, 2}, 2, 255, {255, 255, 0, 255, 255, 0, 255, 51}}));
  const auto levels_of = [&](const std::string& keys) {
    const std::vector<int> all =
        Scene::of_yaml(one_pattern("flat: true, background: 5, " + keys), folder).levels();
    return std::vector{all[19 * 200 + 99], all[19 * 200 + 100], all[20 * 200 + 99],
                       all[20 * 200 + 100], all[18 * 200 + 98]};
  };
  EXPECT_THAT(levels_of("sprite: s.png"), testing::ElementsAre(15, 0, 5, 7, 5));
  EXPECT_THAT(levels_of("sprite: s.png, turn: 90"), testing::ElementsAre(5, 15, 7, 0, 5));
  EXPECT_THAT(levels_of("sprite: {file: s.png, size: 4 px}"),
              testing::ElementsAre(15, 0, 5, 7, 15));
}

TEST(Shapes, StayWhereTheAnimalSeesThemOnOtherArenas) {
  for (const char* arena : {"G6_2x8of10", "{num_rows: 2, num_cols: 10, cylinder_model: poly}",
                            "{num_rows: 2, num_cols: 10, columns_installed: [0, 1, 5, 6, 7, 9]}",
                            "{num_rows: 3, num_cols: 10, rotations_deg: [20, 10, 5]}"}) {
    const Direction seen =
        Scene::of_yaml(one_pattern("disc: {radius: 8, at: [40, 6]}", arena) + "front: 15")
            .centroid_deg();
    EXPECT_NEAR(seen.azimuth_rad, 40, 0.2) << arena;
    EXPECT_NEAR(seen.elevation_rad, 6, 0.2) << arena;
  }
}

TEST(Shapes, LoseNoPixelToTheShortcutsOfAPlainCylinder) {
  const std::string barely_turned = "{num_rows: 2, num_cols: 10, rotations_deg: [1e-9, 0, 0]}";
  for (const char* shape : {"bar: 5", "rectangle: [70, 9]", "disc: 60",
                            "flat: true, rectangle: [340, 3]", "flat: true, text: Hello"}) {
    const std::string keys =
        std::string(shape) +
        ", move: [{step: 47}, {from: -70, to: 70}], turn: {step: 29}, frames: 12";
    const Scene plain(keys);
    const Scene general(keys, barely_turned);
    for (int frame = 0; frame < 12; ++frame) {
      EXPECT_LE(distance(plain.frame(frame), general.frame(frame)), 1e-5) << shape << " " << frame;
    }
  }
}

TEST(Colours, EverySourceTakesThemOnAFlatDisplay) {
  for (const std::string source :
       {"solid: red", "bar: {width: 4 px, level: '#ff0000'}",
        "disc: {radius: 9, level: [15, 0, 0]}", "text: {text: A, level: RED}",
        "grating: {period: 8 px, high: red}", "ramp: {from: red}",
        "window: {azimuth: [0, 9], level: red}", "starfield: {high: red, overlap: mean}",
        "dots: {level: red, frames: 2}", "noise: {high: red, refresh: 0}",
        "checkerboard: {cell: 2 px, high: red}", "flicker: {high: red, period: 2}",
        "loom: {from: 9, to: 20, frames: 2, level: red}", "solid: red, mask: {disc: 9}",
        "solid: {level: {from: red, to: blue, frames: 3}}"}) {
    const Scene scene = Scene::of_yaml(on_display("nx4", "levels: 16, " + source));
    EXPECT_GT(std::ranges::max(scene.frame(0, 0, 0)), 0.9) << source;
    EXPECT_EQ(std::ranges::max(scene.frame(0, 0, 1)), 0) << source;
    EXPECT_EQ(std::ranges::max(scene.frame(0, 0, 2)), 0) << source;
  }
  EXPECT_NEAR(Scene::of_yaml(on_display("nx4", "rectangle: [6 px, 30 px]")).area_px(), 180, 1e-4);
  EXPECT_NEAR(Scene("solid: green").frame()[0], 0.587, 1e-6);
}

TEST(Shapes, SayWhatIsWrong) {
  expect_refusals({
      {one_pattern("rectangle: [200, 10]"), "add 'flat: true'"},
      {one_pattern("polygon: [[0, 0], [1, 1]]"), "3 to 256 'points'"},
      {one_pattern("text: Grüße"), "ASCII"},
      {one_pattern("disc: {radius: 5, at: [0, 100]}"), "from -90 to 90"},
      {one_pattern("solid: gren"), "did you mean 'green'"},
      {one_pattern("solid: [1, 2]"), "red, green, blue"},
      {"arena: G6_2x10\npatterns:\n- name: a\n  solid: #ff0000\n", "put the colour in quotes"},
      {one_pattern("sprite: absent.png"), "absent.png"},
  });
}

}  // namespace
}  // namespace patc::test
