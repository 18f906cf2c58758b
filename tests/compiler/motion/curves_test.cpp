#include <functional>

#include "tests/compiler/motion/scene.h"

namespace patc::test {
namespace {

using testing::ElementsAre;

/// The centroid of a small disc follows `azimuth_deg(frame)`.
void expect_path(const std::string& curve, int frame_count,
                 const std::function<double(double)>& azimuth_deg) {
  const Scene scene("rate: 20, disc: {radius: 4, at: [" + curve + ", 10]}");
  ASSERT_EQ(scene.frame_count(), frame_count) << curve;
  for (int frame = 0; frame < frame_count; ++frame) {
    const Direction seen = scene.centroid_deg(frame);
    EXPECT_NEAR(std::remainder(seen.azimuth_rad - azimuth_deg(frame), 360), 0, 0.05)
        << curve << frame;
    EXPECT_NEAR(seen.elevation_rad, 10, 0.05) << curve << frame;
  }
}

TEST(Curves, ACentroidFollowsItsPath) {
  const auto wave = [](const std::string& keys) { return "{low: -40, high: 40, " + keys + "}"; };
  const auto sine = [](double cycles) { return 40 * std::sin(2 * kPi * cycles); };
  expect_path("{from: 170, step: 17}", 21, [](double f) { return 170 + f * 360 / 21; });
  expect_path("{speed: -600 deg/s}", 12, [](double f) { return -30 * f; });
  expect_path("{step: 17, frames: 0.5 s}", 10, [](double f) { return 17 * f; });
  expect_path("{from: 10, to: -15, step: 10}", 4,
              [](double f) { return std::max(-15.0, 10 - 10 * f); });
  expect_path("{to: 100, frames: 11, ease: in}", 11, [](double f) { return f * f; });
  expect_path("{to: 100, frames: 11, ease: out}", 11,
              [](double f) { return 100 - (10 - f) * (10 - f); });
  expect_path("{to: 80, frames: 9, ease: in_out}", 9,
              [](double f) { return 40 - 40 * std::cos(kPi * f / 8); });
  expect_path("{keys: [[2, 5], [200 ms, 25], [7, -9, jump]]}", 8,
              [](double f) { return f == 7 ? -9 : std::clamp(10 * f - 15, 5.0, 25.0); });
  expect_path(wave("wave: sine, frequency: 3 Hz"), 20, [&](double f) { return sine(3 * f / 20); });
  expect_path(wave("wave: sine, period: 8, phase: 90"), 8,
              [&](double f) { return sine(f / 8 + 0.25); });
  expect_path(wave("wave: triangle, period: 8"), 8,
              [](double f) { return 80 / kPi * std::asin(std::sin(kPi * f / 4)); });
  expect_path(wave("wave: sawtooth, period: 0.25 s"), 5, [](double f) { return -40 + 16 * f; });
  expect_path(wave("wave: square, period: 10, duty: 30"), 10,
              [](double f) { return f < 3 ? 40 : -40; });
  expect_path(wave("wave: chirp, frequency: [1, 5], frames: 1 s"), 20,
              [&](double f) { return sine(f / 20 + 2 * f * f / 400); });
  expect_path(wave("wave: chirp, frequency: [1, 4], sweep: log, frames: 1 s"), 20,
              [&](double f) { return sine((std::pow(4, f / 20) - 1) / std::log(4)); });
}

TEST(Curves, LoopsClose) {
  for (const char* keys :
       {"bar: {width: 9, at: {step: 7}}", "text: Hi, turn: {step: -11}",
        "disc: 9, move: {speed: 37}", "checkerboard: 7 px, move: {step: 3.3}",
        "grating: {period: 30, frequency: 7}", "grating: {period: 30, speed: 100}",
        "starfield: {step: 7}", "starfield: {flow: translation}",
        "starfield: {flow: expansion, step: -7}",
        "layers: [{disc: 9}, {bar: 3, move: {step: 9}}], turn: {step: 12}"}) {
    const Scene scene("rate: 60, " + std::string(keys));
    EXPECT_LE(distance(scene.frame(scene.frame_count()), scene.frame(0)), 0.002) << keys;
    EXPECT_GT(distance(scene.frame(scene.frame_count() - 1), scene.frame(0)), 0.1) << keys;
  }
}

TEST(Curves, AGratingKeepsItsTemporalFrequency) {
  expect_alike({
      {"rate: 60, grating: {period: 30, frequency: 7 Hz}",
       "grating: {period: 30, step: 3.5, frames: 60}"},
      {"rate: 50, grating: {period: 36, speed: 50 px/s}", "grating: {period: 36, step: 1 px}"},
      {"grating: {period: 36, phase: {step: -1 px, frames: 20}}", "grating: {period: 36}"},
  });
  EXPECT_EQ(Scene("rate: 62.5, solid: 1").patterns()[0].footage.rate_hz, 62.5);
}

TEST(Curves, DriveLevelsAndBrightness) {
  EXPECT_THAT(Scene("solid: {level: {from: 12, step: 2}}, frames: 4").levels_over_time(),
              ElementsAre(12, 14, 15, 15));
  EXPECT_THAT(Scene("solid: 12, opacity: {from: 1, to: 0}, frames: 4").levels_over_time(),
              ElementsAre(12, 8, 4, 0));
  EXPECT_THAT(Scene("solid: {level: 12, frames: 3}, opacity: {to: 1}").levels_over_time(),
              ElementsAre(0, 6, 12));
  const auto brightness_of = [](const std::string& keys) {
    const Scene scene(keys);
    std::vector<int> values(scene.frame_count());
    for (int frame = 0; frame < scene.frame_count(); ++frame) {
      values[frame] = scene.patterns()[0].brightness(frame);
    }
    return values;
  };
  EXPECT_THAT(brightness_of("solid: 1, brightness: {wave: sine, low: 0, high: 200, period: 4}"),
              ElementsAre(100, 200, 100, 0));
  EXPECT_THAT(brightness_of("ramp: {to: 2}, brightness: {from: 10, to: 255}"),
              ElementsAre(10, 133, 255));
}

/// Of a flat disc.
double full_angle_deg(const Scene& scene, int frame) {
  return 2 * 1.8 * std::sqrt(scene.area_px(frame) / kPi);
}

double cot_half(double angle_deg) { return 1 / std::tan(to_rad(angle_deg) / 2); }

TEST(Loom, ApproachesAtConstantSpeedAndHolds) {
  const Scene loom("loom: {at: [45, 0], from: 5, to: 90, frames: 70, hold: 5}", "G6_4x10");
  ASSERT_EQ(loom.frame_count(), 75);
  for (int frame = 0; frame < 75; ++frame) {
    const double angle_deg = 2 * to_deg(std::acos(1 - loom.solid_angle_sr(frame) / (2 * kPi)));
    const double expected = std::lerp(cot_half(5), cot_half(90), std::min(frame, 69) / 69.0);
    EXPECT_NEAR(cot_half(angle_deg) / expected, 1, 1e-3) << frame;
  }
  EXPECT_NEAR(loom.centroid_deg(60).azimuth_rad, 45, 0.01);
}

TEST(Loom, KeepsItsLOverV) {
  const Scene loom("flat: true, rate: 100, loom: {from: 5, to: 60, l_over_v: 40 ms}");
  ASSERT_EQ(loom.frame_count(), 86);
  EXPECT_NEAR(full_angle_deg(loom, 85), 60, 1e-3);
  for (const int frame : {0, 40, 84}) {
    const double to_collision_s = 0.04 * cot_half(60) + (85 - frame) / 100.0;
    EXPECT_NEAR(full_angle_deg(loom, frame), 2 * to_deg(std::atan(0.04 / to_collision_s)), 1e-3);
  }
}

TEST(Loom, RecedesAndTakesAnyShape) {
  const std::string loom = "loom: {from: 5, to: 60, frames: 9";
  expect_alike({
      {"loom: {from: 60, to: 5, frames: 9}", loom + "}, reverse: true"},
      {"frames: 12, loom: {from: 5, to: 60, hold: 3}", loom + ", hold: 3}"},
      {loom + ", at: 30, level: 6, shape: {disc: 1}}", loom + ", at: 30, level: 6}"},
      {loom + ", shape: {layers: [{disc: 30}]}}", loom + "}"},
      {loom + ", shape: {rectangle: 7}}",
       "rectangle: {size: {from: 5, to: 60, frames: 9, ease: loom}}"},
      {loom + "}", "disc: {radius: {from: 2.5, to: 30, frames: 9, ease: loom}}"},
  });
}

TEST(Curves, SayWhatIsWrong) {
  const auto at = [](const std::string& curve) {
    return one_pattern("bar: {width: 9, at: " + curve + "}");
  };
  expect_refusals({
      {at("{speed: 9}"), "needs a 'rate'"},
      {at("{from: 9}"), "a curve needs 'to', 'step'"},
      {at("{to: 9}"), "say how fast"},
      {at("{step: 1, ease: in}"), "'ease' does not go with 'step'"},
      {at("{keys: [[3, 0], [3, 1]]}"), "later than the one before"},
      {at("{wave: sine, period: 9}"), "needs 'low' and 'high'"},
      {at("{wave: sine, low: 0, high: 1, period: 1.5}"), "needs at least 2"},
      {at("{wave: chirp, low: 0, high: 1, period: 9}"), "[first, last]"},
      {at("{from: 1, to: 9, frames: 4, ease: loom}"), "is for a size"},
      {one_pattern("solid: {level: {to: 16, frames: 4}}"), "from 0 to 15"},
      {one_pattern("solid: 1, frames: 2.5"), "whole number of frames"},
      {one_pattern("rate: 9, grating: {period: 9, step: 1, speed: 1}"), "not both"},
      {one_pattern("loom: {from: 5, to: 9}"), "needs two of"},
      {one_pattern("loom: {from: 5, to: 9, l_over_v: 40}"), "a unit"},
  });
}

}  // namespace
}  // namespace patc::test
