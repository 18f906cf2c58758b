#include "tests/compiler/motion/scene.h"

#include <numeric>

#include "generators/canvas/kernels.h"

namespace patc::test {

Scene Scene::of_file(const std::string& path) {
  Diagnostics diagnostics;
  std::optional<StimulusSet> set = read_stimulus_set(path, diagnostics);
  if (!set) throw std::runtime_error(diagnostics.render());
  return {std::move(*set), diagnostics.render()};
}

Scene Scene::of_yaml(std::string_view yaml, const TempDir& folder) {
  return of_file(folder.write("set.yaml", yaml));
}

Intensities Scene::frame(int index, int pattern, int channel) const {
  Canvas canvas(display());
  patterns().at(pattern).draw(index, *set_.target, canvas);
  const float* values = canvas.plane(channel).data();
  return {values, values + canvas.pixel_count()};
}

std::vector<int> Scene::levels(int index, int pattern) const {
  Canvas canvas(display());
  patterns().at(pattern).draw(index, *set_.target, canvas);
  Plane<uint8_t> rounded;
  quantise(canvas.plane(0), patterns()[pattern].footage.level_count, rounded);
  return {rounded.begin(), rounded.end()};
}

std::vector<int> Scene::levels_over_time() const {
  std::vector<int> firsts(frame_count());
  for (int index = 0; index < frame_count(); ++index) firsts[index] = levels(index)[0];
  return firsts;
}

double Scene::area_px(int index) const {
  const Intensities values = frame(index);
  return std::accumulate(values.begin(), values.end(), 0.0);
}

// For a smooth cylinder of radius 1.
double Scene::pixel_sr(size_t pixel) const {
  return std::pow(display().pitch_rad, 2) / std::pow(length(display().directions[pixel]), 3);
}

double Scene::solid_angle_sr(int index) const {
  const Intensities values = frame(index);
  double sum = 0;
  for (size_t i = 0; i < values.size(); ++i) sum += values[i] != 0 ? values[i] * pixel_sr(i) : 0;
  return sum;
}

Direction Scene::centroid_deg(int index) const {
  const Intensities values = frame(index);
  Vec3 sum;
  for (size_t i = 0; i < values.size(); ++i) {
    const Vec3& direction = display().directions[i];
    if (values[i] != 0) sum = sum + values[i] * pixel_sr(i) / length(direction) * direction;
  }
  return {to_deg(azimuth_rad(sum)), to_deg(elevation_rad(sum))};
}

double distance(const Intensities& a, const Intensities& b) {
  double largest = 0;
  for (size_t i = 0; i < a.size(); ++i) {
    const double difference = std::abs(a[i] - b.at(i));
    if (!(difference <= largest)) largest = std::isnan(difference) ? INFINITY : difference;
  }
  return largest;
}

std::string errors_of(std::string_view yaml, const TempDir& folder) {
  Diagnostics diagnostics;
  return read_stimulus_set(folder.write("set.yaml", yaml), diagnostics) ? "" : diagnostics.render();
}

void expect_refusals(const std::vector<Refusal>& refusals, const TempDir& folder) {
  for (const auto& [yaml, message] : refusals) {
    EXPECT_THAT(errors_of(yaml, folder), testing::HasSubstr(message)) << yaml.substr(0, 300);
  }
}

void expect_alike(const std::vector<std::pair<std::string, std::string>>& pairs, double tolerance) {
  for (const auto& [keys, other_keys] : pairs) {
    SCOPED_TRACE(keys);
    const Scene one(keys);
    const Scene other(other_keys);
    EXPECT_EQ(one.frame_count(), other.frame_count());
    const int last = one.frame_count() - 1;
    EXPECT_GT(one.area_px(last), 0);
    for (const int frame : {0, std::min(1, last), last}) {
      EXPECT_LE(distance(one.frame(frame), other.frame(frame)), tolerance) << "frame " << frame;
    }
  }
}

}  // namespace patc::test
