#include "generators/shapes/regions.h"

#include "generators/canvas/function_layer.h"
#include "generators/geometry/cover.h"
#include "generators/shapes/shapes.h"

namespace patc {
namespace {

/// A sample this close to a border is on it, and so outside, whichever way rounding fell.
constexpr double kBorderSlackRad = 1e-12;

using Shares = std::vector<double>;

bool is_between(double angle, double from, double to) {
  return angle > from + kBorderSlackRad && angle < to - kBorderSlackRad;
}

double within_turn(double angle) { return 2 * kPi * fraction(angle / (2 * kPi)); }

double azimuth_width_rad(const CurvePair& borders, int frame) {
  const double width = borders.second(frame) - borders.first(frame);
  return std::abs(width) >= 2 * kPi - kBorderSlackRad ? 2 * kPi : within_turn(width);
}

Shares window_shares(const Display& display, const Window& window, int frame, int sample_count) {
  Shares shares(display.pixel_count(), 1);
  if (window.azimuth && azimuth_width_rad(*window.azimuth, frame) < 2 * kPi) {
    const double left = window.azimuth->first(frame);
    const double width = azimuth_width_rad(*window.azimuth, frame);
    shares = cover(
        display, per_pixel(display, azimuth_rad), sample_count,
        [&](double azimuth) { return is_between(within_turn(azimuth - left), 0, width); },
        [&](double azimuth) {
          const double from_left = within_turn(azimuth - left);
          return std::min(distance_to_borders(from_left, 0, width), 2 * kPi - from_left);
        });
  }
  if (window.elevation) {
    const double bottom = window.elevation->first(frame);
    const double top = window.elevation->second(frame);
    const Shares rows = cover(
        display, per_pixel(display, elevation_rad), sample_count,
        [&](double elevation) { return is_between(elevation, bottom, top); },
        [&](double elevation) { return distance_to_borders(elevation, bottom, top); });
    for (size_t i = 0; i < shares.size(); ++i) shares[i] *= rows[i];
  }
  return shares;
}

/// `shares_at(display, frame)` gives the region.
template <typename SharesAt>
SharedLayer make_region(const Display& display, const ColourCurve& colour, Timing timing,
                        SharesAt shares_at) {
  return make_layer({timing | colour.timing()},
                    [&display, colour, shares_at](int frame, const Pose& pose, Canvas& canvas) {
                      const Shares shares = shares_at(seen_through(display, pose), frame);
                      Coverage coverage;
                      for (uint32_t i = 0; i < shares.size(); ++i) {
                        if (shares[i] > 0) coverage.push_back({i, static_cast<float>(shares[i])});
                      }
                      paint_coverage(coverage, colour(frame), canvas);
                    });
}

SharedLayer make_flat_window(const Display& display, const Window& window, bool is_crisp) {
  CurvePair centre;
  CurvePair size{kEndlessRad, kEndlessRad};
  if (const auto& sides = window.azimuth) {
    size.first = {[=](int frame) { return azimuth_width_rad(*sides, frame); }, sides->timing()};
    centre.first = {[=](int frame) { return sides->first(frame) + size.first(frame) / 2; }, {}};
  }
  if (const auto& ends = window.elevation) {
    size.second = {[=](int frame) { return ends->second(frame) - ends->first(frame); },
                   ends->timing()};
    centre.second = {[=](int frame) { return ends->first(frame) + size.second(frame) / 2; }, {}};
  }
  return make_rectangle({display, {true, is_crisp}, centre, window.colour}, size);
}

}  // namespace

SharedLayer make_sampled_disc(const Display& display, Direction centre, double radius_rad,
                              int sample_count) {
  return make_region(display, kFullOn, {}, [=](const Display& seen, int /*frame*/) {
    const Vec3 axis = centre.unit_vector();
    const auto distance = per_pixel(seen, [&](Vec3 v) { return angle_between_rad(v, axis); });
    return cover(
        seen, distance, sample_count,
        [&](double angle) { return angle < radius_rad - kBorderSlackRad; },
        [&](double angle) { return std::abs(angle - radius_rad); });
  });
}

SharedLayer make_window(const Display& display, const Window& window, bool is_flat,
                        int sample_count) {
  if (is_flat) return make_flat_window(display, window, sample_count == 1);
  const Timing timing = window.azimuth.value_or(CurvePair{}).timing() |
                        window.elevation.value_or(CurvePair{}).timing();
  return make_region(display, window.colour, timing, [=](const Display& seen, int frame) {
    return window_shares(seen, window, frame, sample_count);
  });
}

}  // namespace patc
