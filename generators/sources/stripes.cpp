#include "generators/sources/stripes.h"

#include <algorithm>

#include "generators/sources/stripe_kernels.h"

namespace patc {
namespace {

/// Each pixel's flow coordinate, in periods.
std::vector<double> place_in_wave(const Display& display, const StripeShape& shape) {
  if (!shape.coordinates_rad.empty()) {
    std::vector<double> places = shape.coordinates_rad;
    for (double& place : places) place /= shape.period_rad;
    return places;
  }
  return per_pixel(display, [&](Vec3 direction) {
    const Vec3 v = shape.turn(direction);
    if (shape.flow == Flow::kRotation) return azimuth_rad(v) / shape.period_rad;
    if (shape.flow == Flow::kExpansion) return polar_rad(v) / shape.period_rad;
    return std::tan(elevation_rad(v)) / shape.period_rad;
  });
}

/// The polar angle within which half a period is narrower than a pixel.
double blurred_cap_rad(const StripeShape& shape, double pitch_rad) {
  const double half = shape.period_rad / 2;
  if (shape.flow == Flow::kRotation) return pitch_rad / half;
  const double root = std::sqrt(std::max(0.0, half * half / 4 + half / std::tan(pitch_rad) - 1));
  return kPi / 2 - std::atan(root - half / 2) - pitch_rad / 2;
}

/// The share of its contrast that each pixel keeps.
std::vector<double> kept_contrast(const Display& display, const StripeShape& shape) {
  if (!shape.blurs_poles || shape.flow == Flow::kExpansion) {
    std::vector<double> all(display.pixel_count(), 1);
    return all;
  }
  const double cap = blurred_cap_rad(shape, display.pitch_rad);
  const auto polar = per_pixel(display, [&](Vec3 v) { return polar_rad(shape.turn(v)); });
  return cover(
      display, polar, shape.sample_count,
      [cap](double angle) { return angle >= cap && angle <= kPi - cap; },
      [cap](double angle) { return distance_to_borders(angle, cap, kPi - cap); });
}

/// Calls `draw_channel(low, high - low, plane)` for each channel.
template <typename DrawChannel>
void for_each_channel(const StripeState& state, Canvas& canvas, DrawChannel draw_channel) {
  for (int channel = 0; channel < canvas.channel_count(); ++channel) {
    const double low = state.low.channel(channel, canvas.channel_count());
    const double high = state.high.channel(channel, canvas.channel_count());
    draw_channel(low, high - low, canvas.plane(channel));
  }
}

// Averaging a sine over a pixel only scales it, and sin(a - b) = sin a cos b - cos a sin b splits
// it into a part for the pixel and a part for the frame.
class SineStripes final : public Stripes {
 public:
  SineStripes(const Display& display, const StripeShape& shape)
      : sine_(display.pixel_count()), cosine_(display.pixel_count()) {
    double gain = 0;
    for (int k = 0; k < shape.sample_count; ++k) {
      const double offset_rad = sample_offset(k, shape.sample_count) * display.pitch_rad;
      gain += std::cos(2 * kPi * offset_rad / shape.period_rad) / shape.sample_count;
    }
    const std::vector<double> places = place_in_wave(display, shape);
    const std::vector<double> kept = kept_contrast(display, shape);
    for (size_t i = 0; i < places.size(); ++i) {
      const double angle = 2 * kPi * fraction(places[i]);
      sine_[i] = static_cast<float>(0.5 * gain * kept[i] * std::sin(angle));
      cosine_[i] = static_cast<float>(0.5 * gain * kept[i] * std::cos(angle));
    }
    kept_ = Plane<float>(kept);
  }

  void draw(const StripeState& state, Canvas& canvas) const override {
    const double angle = 2 * kPi * fraction(state.shift_periods);
    for_each_channel(state, canvas, [&](double low, double range, Plane<float>& out) {
      const SineWeights weights{.base = static_cast<float>(low + range * state.bright_share),
                                .sine = static_cast<float>(range * std::cos(angle)),
                                .cosine = static_cast<float>(-range * std::sin(angle)),
                                .kept = static_cast<float>(range * (0.5 - state.bright_share))};
      draw_sine_stripes(sine_, cosine_, kept_, weights, out);
    });
  }

 private:
  Plane<float> sine_;
  Plane<float> cosine_;
  Plane<float> kept_;
};

// A pixel's samples are evenly spaced, so the number before an edge is a rounded-up distance.
// Positions are fixed-point numbers of samples, which makes that a shift.
class SquareStripes final : public Stripes {
 public:
  SquareStripes(const Display& display, const StripeShape& shape)
      : first_sample_(display.pixel_count()),
        kept_(kept_contrast(display, shape)),
        sample_count_(shape.sample_count) {
    const double period_samples = sample_count_ * shape.period_rad / display.pitch_rad;
    later_period_count_ = static_cast<int>((sample_count_ - 0.5) / period_samples) + 1;
    const double reach_samples = (later_period_count_ + 1) * period_samples + 1;
    fraction_bits_ = static_cast<int>(std::log2(INT32_MAX / reach_samples));
    period_ = std::ldexp(period_samples, fraction_bits_);

    const double first_offset = sample_offset(0, sample_count_) * display.pitch_rad;
    const std::vector<double> places = place_in_wave(display, shape);
    for (size_t i = 0; i < places.size(); ++i) {
      first_sample_[i] = to_fixed(fraction(places[i] + first_offset / shape.period_rad));
    }
  }

  void draw(const StripeState& state, Canvas& canvas) const override {
    for_each_channel(state, canvas, [&](double low, double range, Plane<float>& out) {
      const SquareWave wave{.period = to_fixed(1),
                            .bright_width = to_fixed(state.bright_share),
                            .shift = to_fixed(fraction(state.shift_periods)),
                            .fraction_bits = fraction_bits_,
                            .sample_count = sample_count_,
                            .later_period_count = later_period_count_,
                            .mean = static_cast<float>(low + range * state.bright_share),
                            .low_from_mean = static_cast<float>(-range * state.bright_share),
                            .per_bright_sample = static_cast<float>(range / sample_count_)};
      draw_square_stripes(first_sample_, kept_, wave, out);
    });
  }

 private:
  int32_t to_fixed(double periods) const {
    return static_cast<int32_t>(std::lround(periods * period_));
  }

  Plane<int32_t> first_sample_;
  Plane<float> kept_;
  int sample_count_;
  int later_period_count_;
  int fraction_bits_;
  double period_;
};

}  // namespace

Turn turn_for_pole(Direction pole) { return {-pole.azimuth_rad, -pole.elevation_rad - kPi / 2, 0}; }

Turn turn_for_local_motion(Flow flow, Direction at, double angle_rad) {
  return {-at.azimuth_rad, -at.elevation_rad, -angle_rad - (flow == Flow::kRotation ? 0 : kPi / 2)};
}

std::unique_ptr<Stripes> make_stripes(const Display& display, const StripeShape& shape) {
  if (shape.wave == Wave::kSine) return std::make_unique<SineStripes>(display, shape);
  return std::make_unique<SquareStripes>(display, shape);
}

}  // namespace patc
