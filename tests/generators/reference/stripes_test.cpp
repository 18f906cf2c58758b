#include <gmock/gmock.h>

#include <algorithm>

#include "tests/generators/reference/plain_stripes.h"
#include "tests/support/locations.h"
#include "tests/support/properties.h"
#include "tests/support/sets.h"

namespace patc::test {
namespace {

/// At least 99.9% of the pixels are equal, and none is off by more than one level.
bool is_close(const std::vector<Frame>& actual, const std::vector<Frame>& expected) {
  if (actual.size() != expected.size()) return false;
  size_t unequal_count = 0;
  for (size_t f = 0; f < actual.size(); ++f) {
    if (actual[f].samples.size() != expected[f].samples.size()) return false;
    for (size_t i = 0; i < actual[f].samples.size(); ++i) {
      const int difference = std::abs(actual[f].samples[i] - expected[f].samples[i]);
      if (difference > 1) return false;
      unequal_count += difference;
    }
  }
  return unequal_count * 1000 <= actual.size() * actual[0].samples.size();
}

std::string any_of(const std::vector<std::string>& words) {
  return words[any_int(0, static_cast<int>(words.size()) - 1)];
}

StripeCase any_stripe_case() {
  StripeCase c{.panel_rows = any_int(1, 3),
               .panel_cols = any_int(6, 12),
               .has_flat_panels = any_int(0, 3) == 0,
               .front = any_number(-180, 180),
               .level_count = any_int(0, 3) == 0 ? 2 : 16,
               .kind = any_of({"grating", "edge", "reverse_phi"}),
               .wave = any_of({"square", "sine"}),
               .flow = any_of({"rotation", "translation", "expansion"}),
               .period = any_number(8, 180)};
  c.step = c.period / any_number(2.1, 4) * (c.kind != "edge" && any_int(0, 1) == 0 ? -1 : 1);
  if (c.wave == "square") c.duty = any_number(5, 95);
  c.phase = any_number(-400, 400);
  c.high = any_int(0, c.level_count - 1);
  c.low = (c.high + any_int(1, c.level_count - 1)) % c.level_count;
  c.axis_azimuth = any_number(-180, 180);
  c.axis_elevation = any_number(-90, 90);
  if (any_int(0, 1) == 0) c.local_angle = any_number(-180, 180);
  c.sample_count = any_int(0, 1) == 0 ? 15 : any_int(1, 30);
  c.blurs_poles = any_int(0, 3) != 0;
  c.background = any_int(0, c.level_count - 1);
  if (any_int(0, 2) == 0) c.disc_radius = any_number(5, 120);
  return c;
}

TEST(Stripes, MatchTheirDefinitionForAnyParameters) {
  const SetFolder folder;
  check_property(60, [&] {
    const StripeCase stripes = any_stripe_case();
    RC_LOG(stripes.yaml());
    RC_ASSERT(is_close(folder.build_movie(stripes.yaml()).frames, stripes.plain_frames()));
  });
}

TEST(Stripes, MatchTheLabsGenerator) {
  SKIP_WITHOUT_REFERENCE_DATA();
  const SetFolder folder;
  const std::vector<std::string> cases = list_paths(reference_path("generators"), ".yaml");
  ASSERT_FALSE(cases.empty());
  for (const std::string& path : cases) {
    const Movie expected = read_movie(path.substr(0, path.rfind('.')) + ".pat");
    EXPECT_TRUE(is_close(folder.build_movie(read_text(path)).frames, expected.frames)) << path;
  }
}

TEST(Stripes, OnWholePixelsAreCrispAndMoveRight) {
  const Movie movie = SetFolder().build_movie(one_pattern("grating: {period: 20 px}"));
  ASSERT_EQ(movie.frames.size(), 20);
  for (int frame = 0; frame < 20; ++frame) {
    for (int x = 0; x < 200; ++x) {
      ASSERT_EQ(movie.at(frame, x, 7), (x + 20 - frame) % 20 < 10 ? 15 : 0) << frame << " " << x;
    }
  }
}

TEST(Stripes, KeepTheirStepWhenFramesAreStated) {
  const SetFolder folder;
  const Movie fitted = folder.build_movie(one_pattern("grating: {period: 20 px, step: 3 px}"));
  EXPECT_EQ(fitted.frames.size(), 7);
  const Movie stated =
      folder.build_movie(one_pattern("grating: {period: 20 px, step: 3 px, frames: 21}"));
  EXPECT_EQ(stated.frames.at(20), stated.frames[0]);
  EXPECT_EQ(stated.at(1, 2, 0), 0);
  EXPECT_EQ(stated.at(1, 3, 0), 15);
}

TEST(Stripes, AnEdgeWithANegativeStepRunsBackwards) {
  const SetFolder folder;
  Movie forwards = folder.build_movie(one_pattern("edge: {step: 36}"));
  std::reverse(forwards.frames.begin(), forwards.frames.end());
  EXPECT_TRUE(folder.build_movie(one_pattern("edge: {step: -36}")).frames == forwards.frames);
}

std::vector<int> lit_columns(const std::string& mask, const std::string& front = "0") {
  const Movie movie =
      SetFolder().build_movie(one_pattern("solid: 15, mask: " + mask) + "front: " + front);
  std::vector<int> columns;
  for (int x = 0; x < 200; ++x) {
    if (movie.at(0, x, 20) != 0) columns.push_back(x);
  }
  return columns;
}

TEST(Masks, WindowsCrossTheSeamInvertAndMultiply) {
  using testing::ElementsAre;
  EXPECT_THAT(lit_columns("{window: {azimuth: [0, 3 px]}}"), ElementsAre(100, 101, 102));
  EXPECT_THAT(lit_columns("{window: {azimuth: [0, 2 px]}}", "-90"), ElementsAre(50, 51));
  EXPECT_THAT(lit_columns("{window: {azimuth: [99 px, -98 px]}}"), ElementsAre(0, 1, 199));
  EXPECT_THAT(lit_columns("{window: {azimuth: [99 px, 102 px]}}"), ElementsAre(0, 1, 199));
  EXPECT_THAT(lit_columns("[{window: {azimuth: [0, 3 px]}}, "
                          "{window: {azimuth: [1 px, 2 px]}, invert: true}]"),
              ElementsAre(100, 102));
}

TEST(Masks, PositiveElevationIsUp) {
  const Movie movie =
      SetFolder().build_movie(one_pattern("solid: 15, mask: {window: {elevation: [0, 90]}}"));
  EXPECT_EQ(movie.at(0, 5, 19), 15);
  EXPECT_EQ(movie.at(0, 5, 20), 0);
}

TEST(Ramps, PassThroughEveryLevel) {
  const Movie movie = SetFolder().build_movie(one_pattern("ramp: {from: 12, to: 3}"));
  ASSERT_EQ(movie.frames.size(), 10);
  for (int frame = 0; frame < 10; ++frame) {
    EXPECT_THAT(movie.frames[frame].samples, testing::Each(12 - frame));
  }
}

}  // namespace
}  // namespace patc::test
