#include "generators/geometry/direction.h"

namespace patc {

double angle_between_rad(Vec3 a, Vec3 b) {
  // Unlike acos of the dot product, this stays accurate near 0 and pi.
  return std::atan2(length(cross(a, b)), dot(a, b));
}

Vec3 Direction::unit_vector() const {
  const double level = std::cos(elevation_rad);
  return {level * std::sin(azimuth_rad), level * std::cos(azimuth_rad), std::sin(elevation_rad)};
}

Turn::Turn(double yaw_rad, double pitch_rad, double roll_rad)
    : yaw_{std::cos(yaw_rad), std::sin(yaw_rad)},
      pitch_{std::cos(pitch_rad), std::sin(pitch_rad)},
      roll_{std::cos(roll_rad), std::sin(roll_rad)} {}

Vec3 Turn::operator()(Vec3 v) const {
  v = {v.x * yaw_.cos + v.y * yaw_.sin, v.y * yaw_.cos - v.x * yaw_.sin, v.z};
  v = {v.x, v.y * pitch_.cos - v.z * pitch_.sin, v.z * pitch_.cos + v.y * pitch_.sin};
  return {v.x * roll_.cos + v.z * roll_.sin, v.y, v.z * roll_.cos - v.x * roll_.sin};
}

}  // namespace patc
