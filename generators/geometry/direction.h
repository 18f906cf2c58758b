// Directions as the animal sees them: +y ahead, +x right, +z up.
#pragma once

#include <cmath>
#include <numbers>

namespace patc {

inline constexpr double kPi = std::numbers::pi;

constexpr double to_rad(double deg) { return deg * (kPi / 180); }
constexpr double to_deg(double rad) { return rad * (180 / kPi); }

/// The part of `value` above the next lower integer.
inline double fraction(double value) { return value - std::floor(value); }

struct Vec3 {
  double x = 0;
  double y = 0;
  double z = 0;
};

constexpr Vec3 operator+(Vec3 a, Vec3 b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
constexpr Vec3 operator-(Vec3 a, Vec3 b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
constexpr Vec3 operator*(double k, Vec3 v) { return {k * v.x, k * v.y, k * v.z}; }
constexpr Vec3 cross(Vec3 a, Vec3 b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
constexpr double dot(Vec3 a, Vec3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
inline double length(Vec3 v) { return std::sqrt(dot(v, v)); }

/// Grows to the right.
inline double azimuth_rad(Vec3 v) { return std::atan2(v.x, v.y); }
/// 0 straight down, pi straight up.
inline double polar_rad(Vec3 v) { return std::atan2(std::sqrt(v.x * v.x + v.y * v.y), -v.z); }
inline double elevation_rad(Vec3 v) { return polar_rad(v) - kPi / 2; }

double angle_between_rad(Vec3 a, Vec3 b);

struct Direction {
  double azimuth_rad = 0;
  double elevation_rad = 0;

  Vec3 unit_vector() const;
  bool operator==(const Direction&) const = default;
};

/// A rotation by yaw, then pitch, then roll. Yaw adds to azimuth.
class Turn {
 public:
  Turn() = default;
  Turn(double yaw_rad, double pitch_rad, double roll_rad);

  Vec3 operator()(Vec3 v) const;

 private:
  struct Step {
    double cos = 1;
    double sin = 0;
  };

  Step yaw_;
  Step pitch_;
  Step roll_;
};

}  // namespace patc
