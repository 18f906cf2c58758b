#include "generators/effects/mask.h"

#include <utility>

#include "generators/canvas/kernels.h"
#include "generators/geometry/cover.h"

namespace patc {
namespace {

/// A sample this close to a border is on it, and so outside, whichever way rounding fell.
constexpr double kBorderSlackRad = 1e-12;

class MaskedSource final : public Source {
 public:
  MaskedSource(SharedSource source, const MaskWeights& mask)
      : source_(std::move(source)), weights_(mask) {}

  int frame_count() const override { return source_->frame_count(); }

  void draw(int frame, Canvas& canvas) const override {
    ScratchCanvas unmasked(canvas);
    if (!source_->is_opaque()) *unmasked = canvas;
    source_->draw(frame, *unmasked);
    for (int channel = 0; channel < canvas.channel_count(); ++channel) {
      blend_planes(unmasked->plane(channel), weights_, canvas.plane(channel));
    }
  }

 private:
  SharedSource source_;
  Plane<float> weights_;
};

bool is_between(double angle, double from, double to) {
  return angle > from + kBorderSlackRad && angle < to - kBorderSlackRad;
}

}  // namespace

MaskWeights disc_mask(const Display& display, Direction centre, double radius_rad,
                      int sample_count) {
  const Vec3 axis = centre.unit_vector();
  const auto distance = per_pixel(display, [&](Vec3 v) { return angle_between_rad(v, axis); });
  return cover(display, distance, sample_count,
               [&](double angle) { return angle < radius_rad - kBorderSlackRad; });
}

MaskWeights azimuth_mask(const Display& display, double left_rad, double right_rad,
                         int sample_count) {
  const auto within_turn = [](double angle) { return 2 * kPi * fraction(angle / (2 * kPi)); };
  const bool is_everything = std::abs(right_rad - left_rad) >= 2 * kPi - kBorderSlackRad;
  const double width_rad = within_turn(right_rad - left_rad);
  return cover(display, per_pixel(display, azimuth_rad), sample_count, [&](double azimuth) {
    return is_everything || is_between(within_turn(azimuth - left_rad), 0, width_rad);
  });
}

MaskWeights elevation_mask(const Display& display, double bottom_rad, double top_rad,
                           int sample_count) {
  return cover(display, per_pixel(display, elevation_rad), sample_count,
               [&](double elevation) { return is_between(elevation, bottom_rad, top_rad); });
}

void invert_mask(MaskWeights& mask) {
  for (double& weight : mask) weight = 1 - weight;
}

void multiply_mask(MaskWeights& mask, const MaskWeights& other) {
  for (size_t i = 0; i < mask.size(); ++i) mask[i] *= other[i];
}

SharedSource apply_mask(SharedSource source, const MaskWeights& mask) {
  return std::make_shared<MaskedSource>(std::move(source), mask);
}

}  // namespace patc
