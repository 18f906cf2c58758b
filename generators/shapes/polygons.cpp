#include <optional>
#include <utility>

#include "generators/shapes/outlines.h"

namespace patc {
namespace {

/// What is left of a pixel, in its own coordinates, as straight cuts are made.
class PixelRemainder {
 public:
  /// Keeps where `depth + s * per_s + t * per_t` is positive. At most four cuts.
  void cut(double depth, double per_s, double per_t) {
    const auto depth_at = [&](PlacardPoint p) { return depth + p.x * per_s + p.y * per_t; };
    const std::array before = corners_;
    const int count_before = std::exchange(count_, 0);
    for (int i = 0; i < count_before; ++i) {
      const PlacardPoint from = before[i];
      const PlacardPoint to = before[(i + 1) % count_before];
      if (depth_at(from) > 0) add(from);
      if ((depth_at(from) > 0) == (depth_at(to) > 0)) continue;
      const double share = depth_at(from) / (depth_at(from) - depth_at(to));
      add({from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)});
    }
  }

  double area() const {
    double twice = 0;
    for (int i = 0; i < count_; ++i) {
      const PlacardPoint next = corners_[(i + 1) % count_];
      twice += corners_[i].x * next.y - corners_[i].y * next.x;
    }
    return twice / 2;
  }

 private:
  // Rounding can make a cut along a side seem to cross it several times.
  void add(PlacardPoint corner) {
    if (count_ < std::ssize(corners_)) corners_[count_++] = corner;
  }

  std::array<PlacardPoint, 10> corners_{{{-0.5, -0.5}, {0.5, -0.5}, {0.5, 0.5}, {-0.5, 0.5}}};
  int count_ = 4;
};

/// The share of a pixel whose dot product with every side is positive.
double convex_cover(std::span<const Vec3> sides, const Patch& patch) {
  std::optional<PixelRemainder> remainder;
  for (const Vec3& side : sides) {
    const double depth = dot(side, patch.middle);
    const double per_s = dot(side, patch.across);
    const double per_t = dot(side, patch.up);
    // The slack spares the cut for a side that runs along the pixel's border.
    const double reach = (std::abs(per_s) + std::abs(per_t)) * (0.5 - 1e-9);
    if (depth <= -reach) return 0;
    if (depth >= reach) continue;
    if (!remainder) remainder.emplace();
    remainder->cut(depth, per_s, per_t);
  }
  return remainder ? remainder->area() : 1;
}

struct SignedTriangle {
  std::array<Vec3, 3> sides;
  double sign;
};

/// Triangles from the first corner, whose signed sum is the polygon.
void make_fan(std::span<const PlacardPoint> corners, std::vector<SignedTriangle>& fan) {
  const auto corner = [&](size_t i) { return Vec3{corners[i].x, corners[i].y, 1}; };
  fan.clear();
  for (size_t i = 1; i + 1 < corners.size(); ++i) {
    const Vec3 a = corner(0);
    const Vec3 b = corner(i);
    const Vec3 c = corner(i + 1);
    const double area = cross(b - a, c - a).z;
    if (area == 0) continue;
    const double sign = area > 0 ? 1 : -1;
    fan.push_back({{sign * cross(b, c), sign * cross(a, b), sign * cross(c, a)}, sign});
  }
}

}  // namespace

void trace_rectangle(const Placard& placard, double width_rad, double height_rad, Coverage& out) {
  const double x = placard.extent(width_rad / 2);
  const double y = placard.extent(height_rad / 2);
  const std::array<Vec3, 4> sides{{{1, 0, x}, {-1, 0, x}, {0, 1, y}, {0, -1, y}}};
  out.clear();
  if (x <= 0 || y <= 0) return;
  placard.trace(x, y, out, [&](const Patch& patch) { return convex_cover(sides, patch); });
}

void trace_polygon(const Placard& placard, std::span<const PlacardPoint> corners, Coverage& out) {
  thread_local std::vector<SignedTriangle> fan;
  make_fan(corners, fan);
  PlacardPoint reach;
  for (const PlacardPoint& corner : corners) {
    reach = {std::max(reach.x, std::abs(corner.x)), std::max(reach.y, std::abs(corner.y))};
  }
  placard.trace(reach.x, reach.y, out, [](const Patch& patch) {
    double sum = 0;
    for (const SignedTriangle& part : fan) sum += part.sign * convex_cover(part.sides, patch);
    return std::min(1.0, std::abs(sum));
  });
}

}  // namespace patc
