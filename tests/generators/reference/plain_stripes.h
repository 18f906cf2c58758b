// The definition of gratings, edges and masks, sample by sample in double precision. It shares no
// code with generators/.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/recording/recording.h"

namespace patc::test {

/// Angles are in degrees.
struct StripeCase {
  int panel_rows = 2;
  int panel_cols = 10;
  bool has_flat_panels = false;
  double front = 0;
  int level_count = 16;

  std::string kind = "grating";
  std::string wave = "square";
  std::string flow = "rotation";
  double period = 36;
  double step = 9;
  double duty = 50;
  double phase = 0;
  int high = 15;
  int low = 0;
  double axis_azimuth = 0;
  double axis_elevation = -90;
  /// If set, the axis is the `at` of a `local`.
  std::optional<double> local_angle;
  int sample_count = 15;
  bool blurs_poles = true;

  int background = 0;
  std::optional<double> disc_radius;  ///< Of a mask at [20, 10].

  std::string yaml() const;
  std::vector<Frame> plain_frames() const;
};

}  // namespace patc::test
