// Stimulus files drawn in this process, so that tests can measure intensities before rounding.
#pragma once

#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "compiler/set/stimulus_set.h"
#include "tests/support/sets.h"

namespace patc::test {

using Intensities = std::vector<float>;

class Scene {
 public:
  /// Both throw if the file has errors.
  static Scene of_file(const std::string& path);
  static Scene of_yaml(std::string_view yaml, const TempDir& folder = TempDir());

  /// One pattern with these keys.
  explicit Scene(std::string_view keys, std::string_view arena = "G6_2x10")
      : Scene(of_yaml(one_pattern(keys, arena))) {}

  const Display& display() const { return set_.target->display(); }
  const std::vector<Pattern>& patterns() const { return set_.patterns; }
  const std::string& warnings() const { return warnings_; }
  int frame_count(int pattern = 0) const { return patterns().at(pattern).footage.frame_count; }

  Intensities frame(int index = 0, int pattern = 0, int channel = 0) const;
  std::vector<int> levels(int index = 0, int pattern = 0) const;
  /// The first pixel of every frame.
  std::vector<int> levels_over_time() const;

  /// Of what is lit, in pixels or on the viewing sphere.
  double area_px(int index = 0) const;
  double solid_angle_sr(int index = 0) const;
  /// In degrees, weighted by solid angle.
  Direction centroid_deg(int index = 0) const;

 private:
  Scene(StimulusSet set, std::string warnings)
      : set_(std::move(set)), warnings_(std::move(warnings)) {}

  double pixel_sr(size_t pixel) const;

  StimulusSet set_;
  std::string warnings_;
};

/// The largest difference between two frames.
double distance(const Intensities& a, const Intensities& b);

struct Refusal {
  std::string yaml;
  std::string message;
};

std::string errors_of(std::string_view yaml, const TempDir& folder = TempDir());
void expect_refusals(const std::vector<Refusal>& refusals, const TempDir& folder = TempDir());

/// Each pair of keys gives the same number of frames, and the same first, second and last frame.
void expect_alike(const std::vector<std::pair<std::string, std::string>>& pairs,
                  double tolerance = 1e-5);

}  // namespace patc::test
