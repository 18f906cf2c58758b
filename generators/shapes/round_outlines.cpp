#include "generators/shapes/outlines.h"

namespace patc {
namespace {

double wedge(PlacardPoint a, PlacardPoint b) { return a.x * b.y - a.y * b.x; }
double inner(PlacardPoint a, PlacardPoint b) { return a.x * b.x + a.y * b.y; }

/// Twice the signed area that the triangle (origin, a, b) shares with a circle about the origin.
double shared_with_circle(PlacardPoint a, PlacardPoint b, double radius) {
  const auto sector = [radius](PlacardPoint from, PlacardPoint to) {
    return radius * radius * std::atan2(wedge(from, to), inner(from, to));
  };
  const PlacardPoint side{b.x - a.x, b.y - a.y};
  const double nearest = -inner(a, side) / inner(side, side);
  const double spread = nearest * nearest - (inner(a, a) - radius * radius) / inner(side, side);
  if (!(spread > 0)) return sector(a, b);
  const double enter = std::clamp(nearest - std::sqrt(spread), 0.0, 1.0);
  const double leave = std::clamp(nearest + std::sqrt(spread), 0.0, 1.0);
  if (enter == leave) return sector(a, b);
  const PlacardPoint first{a.x + enter * side.x, a.y + enter * side.y};
  const PlacardPoint last{a.x + leave * side.x, a.y + leave * side.y};
  return (enter > 0 ? sector(a, first) : 0) + wedge(first, last) +
         (leave < 1 ? sector(last, b) : 0);
}

/// On the sphere this works in the stereographic projection, which keeps circles round. A disc of
/// more than a hemisphere is what the opposite disc leaves.
class DiscCover {
 public:
  DiscCover(const Placard& placard, double radius_rad)
      : is_flat_(placard.style().is_flat), is_opposite_(!is_flat_ && radius_rad > kPi / 2) {
    if (is_opposite_) radius_rad = kPi - radius_rad;
    const Display& display = placard.display();
    double reach_rad = is_flat_ ? 0.71 * display.pitch_rad : display.pixel_reach_rad;
    if (placard.style().is_crisp) reach_rad = 0;
    const auto projected = [&](double angle) {
      return is_flat_ ? angle : std::tan(std::min(angle, 3.0) / 2);
    };
    const auto signed_square = [](double value) { return value * std::abs(value); };
    radius_ = projected(radius_rad);
    all_inside_squared_ = signed_square(projected(radius_rad - reach_rad));
    all_outside_squared_ = radius_rad > 0 ? signed_square(projected(radius_rad + reach_rad)) : -1;
  }

  double operator()(const Patch& patch) const {
    return is_opposite_ ? 1 - near(patch) : near(patch);
  }

 private:
  double depth(Vec3 v) const { return is_flat_ ? 1 : length(v) + (is_opposite_ ? -v.z : v.z); }

  double near(const Patch& patch) const {
    const Vec3 middle = patch.middle;
    const double aside_squared = middle.x * middle.x + middle.y * middle.y;
    const double depth_squared = depth(middle) * depth(middle);
    if (aside_squared >= all_outside_squared_ * depth_squared) return 0;
    if (aside_squared <= all_inside_squared_ * depth_squared) return 1;

    const auto corner = [&](double s, double t) {
      const Vec3 v = middle + s * patch.across + t * patch.up;
      return PlacardPoint{v.x / depth(v), v.y / depth(v)};
    };
    const std::array corners{corner(-0.5, -0.5), corner(0.5, -0.5), corner(0.5, 0.5),
                             corner(-0.5, 0.5)};
    double shared = 0;
    double whole = 0;
    for (size_t i = 0; i < corners.size(); ++i) {
      shared += shared_with_circle(corners[i], corners[(i + 1) % 4], radius_);
      whole += wedge(corners[i], corners[(i + 1) % 4]);
    }
    const double share = shared / whole;
    return share > 1e-9 ? std::min(share, 1.0) : 0;
  }

  bool is_flat_;
  bool is_opposite_;
  double radius_;
  double all_inside_squared_;
  double all_outside_squared_;
};

double box_around(const Placard& placard, double radius_rad) {
  return placard.style().is_flat || radius_rad < 1.5 ? placard.extent(radius_rad)
                                                     : Placard::kEverywhere;
}

}  // namespace

void trace_ring(const Placard& placard, double inner_radius_rad, double outer_radius_rad,
                Coverage& out) {
  const DiscCover outer(placard, outer_radius_rad);
  const DiscCover hole(placard, inner_radius_rad);
  const double reach = box_around(placard, outer_radius_rad);
  placard.trace(reach, reach, out, [&](const Patch& patch) {
    const double share = outer(patch);
    return share > 0 && inner_radius_rad > 0 ? share - hole(patch) : share;
  });
}

void trace_gaussian(const Placard& placard, double sigma_across_rad, double sigma_up_rad,
                    Coverage& out) {
  // Further out it is under half a step of 16 bits.
  constexpr double kReachSigmas = 4.9;
  const double reach = box_around(placard, kReachSigmas * std::max(sigma_across_rad, sigma_up_rad));
  out.clear();
  if (sigma_across_rad <= 0 || sigma_up_rad <= 0) return;
  placard.trace(reach, reach, out, [&](const Patch& patch) {
    Vec3 v = patch.middle;
    if (!placard.style().is_flat) {
      const double aside = std::sqrt(v.x * v.x + v.y * v.y);
      const double angle = std::atan2(aside, v.z);
      v = aside > 0 ? angle / aside * v : Vec3{angle};
    }
    const PlacardPoint sigmas{v.x / sigma_across_rad, v.y / sigma_up_rad};
    const double squared = inner(sigmas, sigmas);
    return squared < kReachSigmas * kReachSigmas ? std::exp(-squared / 2) : 0;
  });
}

}  // namespace patc
