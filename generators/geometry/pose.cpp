#include "generators/geometry/pose.h"

#include <algorithm>

namespace patc {

Direction Pose::operator()(Direction point) const {
  const double up = point.elevation_rad - pivot.elevation_rad;
  double right = point.azimuth_rad - pivot.azimuth_rad;
  if (is_shift()) return {place.azimuth_rad + right, place.elevation_rad + up};
  right = within_half_turn(right);
  const double cos = scale * std::cos(turn_rad);
  const double sin = scale * std::sin(turn_rad);
  return {place.azimuth_rad + right * cos + up * sin, place.elevation_rad + up * cos - right * sin};
}

Pose Pose::after(const Pose& inner) const {
  if (inner.is_rest()) return *this;
  // Nested scales multiply, and must stay far from overflow.
  return {inner.pivot, (*this)(inner.place), turn_rad + inner.turn_rad,
          std::clamp(scale * inner.scale, 1e-6, 1e6)};
}

std::optional<int> whole_column_shift(const Display& display, const Pose& pose) {
  if (pose.is_rest()) return 0;
  if (!display.is_full_ring || !display.is_plain_cylinder || !pose.is_shift() ||
      pose.place.elevation_rad != pose.pivot.elevation_rad) {
    return std::nullopt;
  }
  const double turns = (pose.place.azimuth_rad - pose.pivot.azimuth_rad) / (2 * kPi);
  const double columns = fraction(turns) * display.width_px;
  if (std::abs(columns - std::round(columns)) > 1e-7) return std::nullopt;
  return static_cast<int>(std::round(columns)) % display.width_px;
}

Gaze::Gaze(Direction direction, double turn_rad) : ahead(direction.unit_vector()) {
  const Vec3 level{std::cos(direction.azimuth_rad), -std::sin(direction.azimuth_rad), 0};
  const Vec3 upright = cross(level, ahead);
  right = std::cos(turn_rad) * level - std::sin(turn_rad) * upright;
  up = std::cos(turn_rad) * upright + std::sin(turn_rad) * level;
}

Vec3 SpherePose::operator()(Vec3 v) const {
  v = from_.into(v);
  const double aside = std::sqrt(v.x * v.x + v.y * v.y);
  if (scale_ != 1 && aside > 0) {
    const double angle = std::min(kPi, scale_ * std::atan2(aside, v.z));
    const double spread = std::sin(angle) / aside;
    v = length(v) * Vec3{v.x * spread, v.y * spread, std::cos(angle)};
  }
  return to_.out_of(v);
}

Display seen_through(const Display& display, const Pose& pose) {
  Display seen = display;
  if (pose.is_rest()) return seen;
  const SpherePose back(pose.inverse());
  for (Vec3& direction : seen.directions) direction = back(direction);
  return seen;
}

}  // namespace patc
