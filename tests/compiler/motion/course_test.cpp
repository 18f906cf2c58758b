#include <set>

#include "tests/compiler/motion/scene.h"
#include "tests/support/locations.h"

namespace patc::test {
namespace {

Scene course() { return Scene::of_file(source_path("examples/course/course.yaml")); }

TEST(Course, NeedsNoOtherFileAndGivesNoWarning) {
  EXPECT_THAT(list_names(source_path("examples/course")), testing::ElementsAre("course.yaml"));
  const Scene scene = course();
  EXPECT_EQ(scene.patterns().size(), 45);
  EXPECT_EQ(scene.warnings(), "");
  EXPECT_EQ(scene.levels(50, 35), scene.levels(0, 40)) << "036 and 041 differ by 90 degrees";
}

/// The mean difference in level, or for random pictures the difference of the means.
double difference_from_real(const std::vector<int>& ours, const Frame& real, bool is_random) {
  double sum = 0;
  for (size_t i = 0; i < ours.size(); ++i) {
    sum += is_random ? ours[i] - real.samples[i] : std::abs(ours[i] - real.samples[i]);
  }
  return std::abs(sum) / ours.size();
}

TEST(Course, MatchesTheRealPatterns) {
  SKIP_WITHOUT_REFERENCE_DATA();
  const std::set<int> random_ids = {17, 18, 19, 20, 21, 40, 45};
  const std::set<int> close_ids = {3, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 32, 33, 34, 35};
  const Scene scene = course();
  const std::vector<std::string> paths = list_paths(reference_path("course/patterns"), ".pat");
  ASSERT_EQ(paths.size(), scene.patterns().size());
  for (int index = 0; index < std::ssize(paths); ++index) {
    SCOPED_TRACE(paths[index]);
    EXPECT_THAT(paths[index], testing::EndsWith("_" + scene.patterns()[index].name + ".pat"));
    const Movie real = read_movie(paths[index]);
    ASSERT_EQ(scene.frame_count(index), real.frames.size());
    const bool is_random = random_ids.contains(index + 1);
    const bool is_exact = !is_random && !close_ids.contains(index + 1);
    for (int frame = 0; frame < scene.frame_count(index); frame += is_exact ? 1 : 11) {
      ASSERT_LE(difference_from_real(scene.levels(frame, index), real.frames[frame], is_random),
                is_exact    ? 0
                : is_random ? 0.5
                            : 0.07)
          << "frame " << frame;
    }
  }
}

}  // namespace
}  // namespace patc::test
