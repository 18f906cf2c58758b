#include <map>
#include <numeric>

#include "generators/motion/random.h"
#include "tests/compiler/motion/scene.h"
#include "tests/support/vector_targets.h"

namespace patc::test {
namespace {

using testing::ElementsAre;

TEST(RandomNumbers, AreSplitMix64) {
  EXPECT_EQ(Random(0)[0].bits(), 0xE220A8397B1DCDAF);
  EXPECT_EQ(Random(0)[1].bits(), 0x6E789E6AA1B965F4);
}

/// Over five frames.
std::map<int, double> shares_of_levels(const std::string& keys) {
  const Scene scene("noise: {frames: 5, " + keys + "}");
  std::map<int, double> shares;
  for (int frame = 0; frame < 5; ++frame) {
    for (const int level : scene.levels(frame)) shares[level] += 1 / 40'000.0;
  }
  return shares;
}

TEST(Noise, HasTheLevelsAskedFor) {
  for (const auto& [keys, expected] : std::vector<std::pair<std::string, std::map<int, double>>>{
           {"distribution: binary", {{0, 0.5}, {15, 0.5}}},
           {"density: 20%, low: 3", {{3, 0.8}, {15, 0.2}}},
           {"distribution: ternary, high: 14", {{0, 0.333}, {7, 0.333}, {14, 0.333}}},
           {"distribution: uniform, low: 4, high: 7", {{4, 0.25}, {5, 0.25}, {6, 0.25}, {7, 0.25}}},
           {"distribution: sparse, density: 0.1, high: 8", {{0, 0.05}, {4, 0.9}, {8, 0.05}}}}) {
    std::map<int, double> shares = shares_of_levels(keys);
    EXPECT_EQ(shares.size(), expected.size()) << keys;
    for (const auto& [level, share] : expected) EXPECT_NEAR(shares[level], share, 0.008) << keys;
  }
}

TEST(Noise, GaussianHasItsMomentsAndNoCorrelation) {
  const Scene scene("noise: {distribution: gaussian, sigma: 0.1, frames: 2}");
  Intensities now = scene.frame(0);
  Intensities next = scene.frame(1);
  for (Intensities* values : {&now, &next}) {
    for (float& value : *values) value = (value - 0.5F) / 0.1F;
  }
  const auto mean_product = [&](const Intensities& other, int offset) {
    return std::inner_product(now.begin(), now.end() - offset, other.begin() + offset, 0.0) / 8000;
  };
  EXPECT_NEAR(mean_product(Intensities(8000, 1), 0), 0, 0.04);
  EXPECT_NEAR(mean_product(now, 0), 1, 0.05);
  for (const int neighbour : {1, 200, 201}) EXPECT_NEAR(mean_product(now, neighbour), 0, 0.04);
  EXPECT_NEAR(mean_product(next, 0), 0, 0.04);
  const auto beyond_two =
      std::ranges::count_if(now, [](float value) { return std::abs(value) > 2; });
  EXPECT_NEAR(beyond_two / 8000.0, 0.0455, 0.008);
}

TEST(Noise, HasCellsOfAnySizeThatLastAsAsked) {
  const Scene scene("noise: {distribution: uniform, cell: [7 px, 3 px], refresh: 2, frames: 4}");
  const Intensities first = scene.frame(0);
  int border_count = 0;
  for (int y = 0; y < 40; ++y) {
    for (int x = 0; x < 200; ++x) {
      ASSERT_EQ(first[y * 200 + x], first[y / 3 * 3 * 200 + x / 7 * 7]);
      border_count += x > 0 && first[y * 200 + x] != first[y * 200 + x - 1] ? 1 : 0;
    }
  }
  EXPECT_NEAR(border_count, 28 * 40 * 15 / 16.0, 50);
  EXPECT_EQ(scene.frame(1), first);
  EXPECT_NE(scene.frame(2), first);
}

TEST(Textures, CheckerboardsAndFlickerFollowTheirWaves) {
  const std::vector<int> checks = Scene("checkerboard: {cell: [1.5 px, 2 px], high: 14}").levels();
  EXPECT_THAT(std::vector(checks.begin(), checks.begin() + 5), ElementsAre(14, 7, 0, 14, 7));
  EXPECT_THAT(std::vector(checks.begin() + 400, checks.begin() + 403), ElementsAre(0, 7, 14));
  EXPECT_THAT(Scene("checkerboard: {cell: 9, period: 4}").levels_over_time(),
              ElementsAre(15, 15, 0, 0));
  EXPECT_THAT(
      Scene("rate: 60, flicker: {wave: sine, frequency: 15, low: 2, high: 10}").levels_over_time(),
      ElementsAre(6, 10, 6, 2));
  EXPECT_THAT(Scene("checkerboard: 8 px").warnings(), testing::HasSubstr("leave a seam"));
  const std::vector<int> random =
      Scene("flicker: {wave: random, period: 1, duty: 25, frames: 400}").levels_over_time();
  EXPECT_NEAR(std::ranges::count(random, 15), 100, 25);
}

/// The share of one frame's light that the next shows again, moved right by whole pixels.
double share_that_moved(const Scene& scene, int frame, int shift_px) {
  const Intensities before = scene.frame(frame);
  const Intensities after = scene.frame(frame + 1);
  double shared = 0;
  for (size_t i = 0; i < before.size(); ++i) {
    const float moved = after[i / 200 * 200 + (i + 200 + shift_px) % 200];
    shared += std::abs(moved - before[i]) < 1e-3 ? before[i] : 0;
  }
  return shared / scene.area_px(frame);
}

double measured_coherence(const std::string& keys, int shift_px) {
  const Scene scene("dots: {count: 100, radius: 0.5 px, step: 5 px, frames: 21, " + keys + "}",
                    "G6_4x10");
  double sum = 0;
  for (int frame = 0; frame < 20; ++frame) sum += share_that_moved(scene, frame, shift_px);
  return sum / 20;
}

TEST(Dots, HaveTheirCoherenceAndLifetime) {
  EXPECT_NEAR(measured_coherence("coherence: 1", 5), 1, 0.01);
  EXPECT_NEAR(measured_coherence("coherence: 30%", 5), 0.3, 0.04);
  EXPECT_NEAR(measured_coherence("coherence: 0", 5), 0, 0.02);
  EXPECT_NEAR(measured_coherence("coherence: 0.7, angle: 180", -5), 0.7, 0.05);
  EXPECT_NEAR(measured_coherence("lifetime: 4", 5), 0.75, 0.04);
}

TEST(Dots, LoopWithTheirLifetimeAndHeadClockwise) {
  EXPECT_NEAR(share_that_moved(Scene("dots: {lifetime: 5, frames: 20, count: 40}"), 19, 1), 0.8,
              0.1);
  const Scene one("dots: {count: 1, angle: 90, step: 0.5, frames: 2, seed: 3}", "G6_4x10");
  EXPECT_LT(one.centroid_deg(1).elevation_rad, one.centroid_deg(0).elevation_rad - 0.1);
}

/// Where the only star of a seed starts, in the frame of a flow whose pole is straight down.
Vec3 only_star(int seed) {
  const Random star = Random(seed)[0];
  return {2 * star[0].uniform() - 1, 2 * star[1].uniform() - 1, 2 * star[2].uniform() - 1};
}

TEST(Starfield, CarriesEachStarAlongItsFlowAtItsSize) {
  int checked_count = 0;
  for (int seed = 0; seed < 12; ++seed) {
    const Vec3 start = only_star(seed);
    const double polar = std::fmod(polar_rad(start) + 0.3, kPi);
    const Vec3 expanded =
        length(start) * Direction{azimuth_rad(start), polar - kPi / 2}.unit_vector();
    for (const auto& [flow, star] :
         {std::pair{"rotation", Turn(0.3, 0, 0)(start)},
          {"translation", {start.x, start.y, std::remainder(start.z + 0.3, 2)}},
          {"expansion", expanded}}) {
      const Scene scene = Scene::of_yaml(
          one_pattern(
              "starfield: {count: 1, radius: 2.5, perspective: true, pole: [0, -90], frames: 4, "
              "step: 0.1 rad, seed: " +
                  std::to_string(seed) + ", flow: " + flow + "}",
              "G6_4x10") +
          "front: 70");
      if (length(star) > 1) {
        EXPECT_EQ(scene.area_px(3), 0);
      } else if (std::abs(elevation_rad(star)) < to_rad(40)) {
        const Direction seen = scene.centroid_deg(3);
        EXPECT_NEAR(std::remainder(seen.azimuth_rad - to_deg(azimuth_rad(star)), 360), 0, 0.1)
            << flow;
        EXPECT_NEAR(seen.elevation_rad, to_deg(elevation_rad(star)), 0.1) << flow;
        EXPECT_NEAR(std::sqrt(scene.solid_angle_sr(3) / kPi) * length(star), to_rad(2.5), 0.001)
            << flow;
        ++checked_count;
      }
    }
  }
  EXPECT_GE(checked_count, 9);
}

TEST(Starfield, IsAlikeWhereItsFastPathDoesNotApply) {
  const std::string keys =
      "starfield: {radius: 3, flow: translation, pole: [20, 30], shading: uniform}";
  const Scene fast(keys);
  const Scene exact(keys, "{num_rows: 2, num_cols: 10, rotations_deg: [1e-9, 0, 0]}");
  EXPECT_NEAR(fast.area_px(5) / exact.area_px(5), 1, 0.01);
  EXPECT_LE(distance(fast.frame(5), exact.frame(5)), 0.2);
}

TEST(Starfield, OverlapsAsAsked) {
  const auto brightest = [](const std::string& overlap) {
    return std::ranges::max(
        Scene("starfield: {radius: 6, high: 5, overlap: " + overlap + "}").levels());
  };
  EXPECT_EQ(brightest("nearest"), 5);
  EXPECT_EQ(brightest("mean"), 5);
  EXPECT_EQ(brightest("sum"), 15);
  EXPECT_THAT(Scene("crisp: true, background: 7, starfield: {shading: binary}").levels(),
              testing::AllOf(testing::Each(testing::AnyOf(0, 7, 15)), testing::Contains(0),
                             testing::Contains(15)));
}

TEST(Starfield, IsTheSameOnEveryVectorUnit) {
  for (const std::string flow : {"rotation", "translation", "expansion"}) {
    const Scene scene(
        "starfield: {perspective: true, shading: uniform, pole: [20, 30], flow: " + flow + "}");
    const Intensities expected = scene.frame(7);
    on_every_vector_target([&] { EXPECT_EQ(distance(scene.frame(7), expected), 0) << flow; });
  }
}

TEST(Seeds, AloneDecideTheRandomNumbers) {
  for (const std::string source :
       {"starfield: {", "dots: {", "noise: {", "flicker: {wave: random, period: 1, ",
        "checkerboard: {cell: 9, wave: random, period: 1, "}) {
    const auto named = [&](const std::string& name, int seed) {
      return std::string("- {name: ")
                 .append(name)
                 .append(", frames: 9, ")
                 .append(source)
                 .append("seed: ") +
             std::to_string(seed) + "}}\n";
    };
    const Scene alone = Scene::of_yaml("arena: G6_2x10\npatterns:\n" + named("a", 4));
    const Scene second =
        Scene::of_yaml("arena: G6_2x10\npatterns:\n" + named("b", 5) + named("c", 4));
    double change = 0;
    for (int frame = 8; frame >= 0; --frame) {
      EXPECT_EQ(distance(second.frame(frame, 1), alone.frame(frame)), 0) << source;
      change += distance(second.frame(frame, 0), alone.frame(frame));
    }
    EXPECT_GT(change, 0.9) << source;
  }
}

TEST(DotSize, FollowsACurve) {
  const Scene scene(
      "dots: {count: 1, seed: 2, step: 0, radius: {from: 1 px, to: 2 px, frames: 2}}");
  EXPECT_EQ(scene.frame_count(), 2);
  EXPECT_NEAR(scene.area_px(0), kPi, 0.1);
  EXPECT_NEAR(scene.area_px(1), 4 * kPi, 0.1);
  EXPECT_EQ(scene.frame(1), Scene("dots: {count: 1, seed: 2, step: 0, radius: 2 px}").frame());
}

}  // namespace
}  // namespace patc::test
