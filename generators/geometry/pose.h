// Moving, turning and scaling what is drawn.
#pragma once

#include <optional>

#include "generators/geometry/display.h"

namespace patc {

/// The same azimuth, between -pi and pi.
inline double within_half_turn(double angle_rad) {
  return angle_rad - 2 * kPi * std::floor(angle_rad / (2 * kPi) + 0.5);
}

/// Takes `pivot` to `place`, and turns and scales around it. Points are azimuth and elevation, or
/// for flat things the same angles measured along the pixel grid.
struct Pose {
  Direction pivot;
  Direction place;
  double turn_rad = 0;  ///< Clockwise, as the animal sees it.
  double scale = 1;     ///< Above 0.

  bool is_shift() const { return turn_rad == 0 && scale == 1; }
  bool is_rest() const { return is_shift() && pivot == place; }

  Direction operator()(Direction point) const;
  Pose inverse() const { return {place, pivot, -turn_rad, 1 / scale}; }
  /// First `inner`, then this.
  Pose after(const Pose& inner) const;

  bool operator==(const Pose&) const = default;
};

/// By how many columns, from 0 to the width, the pose rolls a picture, if that is all that it does.
std::optional<int> whole_column_shift(const Display& display, const Pose& pose);

/// The axes of someone who looks in a direction with the head turned clockwise.
struct Gaze {
  Vec3 right;
  Vec3 up;
  Vec3 ahead;

  explicit Gaze(Direction direction, double turn_rad = 0);

  /// To and from (right, up, ahead).
  Vec3 into(Vec3 v) const { return {dot(v, right), dot(v, up), dot(v, ahead)}; }
  Vec3 out_of(Vec3 v) const { return v.x * right + v.y * up + v.z * ahead; }
};

/// A pose applied to the whole viewing sphere: a rotation, after angles from the pivot are scaled.
class SpherePose {
 public:
  explicit SpherePose(const Pose& pose)
      : from_(pose.pivot), to_(pose.place, pose.turn_rad), scale_(pose.scale) {}

  /// Keeps the length. What would pass the point opposite the pivot stops there.
  Vec3 operator()(Vec3 v) const;

 private:
  Gaze from_;
  Gaze to_;
  double scale_;
};

/// A display whose `directions` are those in which its pixels see something at rest that was given
/// this pose.
Display seen_through(const Display& display, const Pose& pose);

}  // namespace patc
