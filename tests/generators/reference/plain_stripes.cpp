#include "tests/generators/reference/plain_stripes.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>

namespace patc::test {
namespace {

using Point = std::array<double, 3>;

constexpr double kDegree = M_PI / 180;
constexpr int kSidePx = 20;

Point turned(Point v, double yaw, double pitch, double roll) {
  const auto rotate = [](double& a, double& b, double angle) {
    const double rotated_a = a * std::cos(angle) + b * std::sin(angle);
    b = b * std::cos(angle) - a * std::sin(angle);
    a = rotated_a;
  };
  rotate(v[0], v[1], yaw * kDegree);
  rotate(v[2], v[1], pitch * kDegree);
  rotate(v[0], v[2], roll * kDegree);
  return v;
}

double polar_of(const Point& v) { return std::acos(-v[2] / std::hypot(v[0], v[1], v[2])); }

class PlainArena {
 public:
  explicit PlainArena(const StripeCase& stripes)
      : stripes_(stripes),
        width_(stripes.panel_cols * kSidePx),
        height_(stripes.panel_rows * kSidePx),
        pitch_(2 * M_PI / width_) {}

  double pitch() const { return pitch_; }
  double offset(int sample) const { return (sample + 0.5) / stripes_.sample_count - 0.5; }

  /// Top row first.
  std::vector<double> map(const std::function<double(Point)>& quantity) const {
    std::vector<double> values;
    for (int row = height_ - 1; row >= 0; --row) {
      for (int col = 0; col < width_; ++col) {
        values.push_back(quantity(turned(position(col, row), -stripes_.front, 0, 0)));
      }
    }
    return values;
  }

  std::vector<double> cover(const std::vector<double>& values,
                            const std::function<bool(double)>& passes) const {
    std::vector<double> shares(values.size());
    for (int i = 0; i < width_ * height_; ++i) {
      const auto change = [&](bool exists, int other) {
        return exists ? std::abs(values[other] - values[i]) : HUGE_VAL;
      };
      const double span = std::hypot(
          std::min(change(i >= width_, i - width_), change(i / width_ < height_ - 1, i + width_)),
          std::min(change(i % width_ > 0, i - 1), change(i % width_ < width_ - 1, i + 1)));
      for (int k = 0; k < stripes_.sample_count; ++k) {
        shares[i] += passes(values[i] + offset(k) * span);
      }
      shares[i] /= stripes_.sample_count;
    }
    return shares;
  }

 private:
  Point position(int col, int row) const {
    const double a = (col - (width_ - 1) / 2.0) * pitch_;
    const double z = (row - (height_ - 1) / 2.0) * pitch_;
    if (!stripes_.has_flat_panels) return {std::sin(a), std::cos(a), z};
    const double centre = (col - col % kSidePx + (kSidePx - width_) / 2.0) * pitch_;
    const double half_panel = M_PI / stripes_.panel_cols;
    const double distance = half_panel / std::tan(half_panel);
    return {distance * std::sin(centre) + (a - centre) * std::cos(centre),
            distance * std::cos(centre) - (a - centre) * std::sin(centre), z};
  }

  const StripeCase& stripes_;
  int width_;
  int height_;
  double pitch_;
};

Point on_flow_axis(const StripeCase& c, const Point& v) {
  if (!c.local_angle) return turned(v, -c.axis_azimuth, -c.axis_elevation - 90, 0);
  return turned(v, -c.axis_azimuth, -c.axis_elevation,
                -*c.local_angle - (c.flow == "rotation" ? 0 : 90));
}

std::vector<double> blurred_shares(const StripeCase& c, const PlainArena& arena) {
  const double p = arena.pitch();
  const double h = c.period * kDegree / 2;
  const double cap =
      c.flow == "rotation"
          ? p / h
          : M_PI / 2 - std::atan(-h / 2 + std::sqrt(h * h / 4 + h / std::tan(p) - 1)) - p / 2;
  const bool is_blurred = c.blurs_poles && c.flow != "expansion";
  return arena.cover(
      arena.map([&](Point v) { return polar_of(on_flow_axis(c, v)); }),
      [&](double polar) { return is_blurred && (polar < cap || polar > M_PI - cap); });
}

std::vector<double> mask_shares(const StripeCase& c, const PlainArena& arena) {
  return arena.cover(
      arena.map([](Point v) { return polar_of(turned(v, -20, -10 - 90, 0)); }),
      [&](double angle) { return !c.disc_radius || angle < *c.disc_radius * kDegree; });
}

}  // namespace

std::string StripeCase::yaml() const {
  std::string text = fmt::format(
      "arena: {{num_rows: {}, num_cols: {}, cylinder_model: {}}}\nfront: {}\npatterns:\n"
      "- name: a\n  levels: {}\n  background: {}\n",
      panel_rows, panel_cols, has_flat_panels ? "poly" : "smooth", front, level_count, background);
  if (disc_radius) {
    text += fmt::format("  mask: {{disc: {{at: [20, 10], radius: {}}}}}\n", *disc_radius);
  }
  text += fmt::format(
      "  {}: {{flow: {}, period: {}, step: {}, phase: {}, high: {}, low: {}, samples: {}, "
      "blur_poles: {}, ",
      kind, flow, period, step, phase, high, low, sample_count, blurs_poles);
  if (kind != "edge") text += fmt::format("wave: {}, duty: {}, ", wave, duty);
  const std::string axis = fmt::format("[{}, {}]", axis_azimuth, axis_elevation);
  if (!local_angle) return text + "pole: " + axis + "}\n";
  return text + fmt::format("local: {{at: {}, angle: {}}}}}\n", axis, *local_angle);
}

std::vector<Frame> StripeCase::plain_frames() const {
  const PlainArena arena(*this);
  const std::vector<double> coordinates = arena.map([&](Point pixel) {
    const Point v = on_flow_axis(*this, pixel);
    if (flow == "rotation") return std::atan2(v[0], v[1]);
    return flow == "expansion" ? polar_of(v) : std::tan(polar_of(v) - M_PI / 2);
  });
  const std::vector<double> blurred = blurred_shares(*this, arena);
  const std::vector<double> shown = mask_shares(*this, arena);
  const bool is_edge = kind == "edge";
  const bool is_sine = !is_edge && wave == "sine";
  const bool reverses = kind == "reverse_phi";
  const int step_count = std::max(1, static_cast<int>(std::round(period / std::abs(step))));

  std::vector<Frame> frames(step_count + (is_edge ? 1 : 0));
  for (size_t f = 0; f < frames.size(); ++f) {
    const double progress = static_cast<double>(f) / step_count;
    const double bright_share = is_edge ? progress : duty / 100;
    const double shift = phase / period - (is_edge ? 0 : std::copysign(progress, step));
    for (size_t i = 0; i < coordinates.size(); ++i) {
      double v = 0;
      for (int k = 0; k < sample_count; ++k) {
        const double t =
            (coordinates[i] + arena.offset(k) * arena.pitch()) / (period * kDegree) + shift;
        v += is_sine ? (std::sin(2 * M_PI * t) + 1) / 2 : t - std::floor(t) < bright_share;
      }
      v = v / sample_count * (1 - blurred[i]) + bright_share * blurred[i];
      if (reverses && f % 2 == 1) v = 1 - v;
      const double level = (low + v * (high - low)) * shown[i] + background * (1 - shown[i]);
      frames[f].samples.push_back(static_cast<uint16_t>(std::floor(level + 0.5 + 1e-9)));
    }
  }
  return frames;
}

}  // namespace patc::test
