#include "generators/sources/grating.h"

#include <algorithm>
#include <mutex>
#include <utility>

namespace patc {
namespace {

std::vector<double> flat_coordinates(const Display& display, const FlatStripes& flat,
                                     const Pose& pose) {
  const Direction origin = pose(flat.origin);
  const double cos = std::cos(flat.angle_rad + pose.turn_rad);
  const double sin = std::sin(flat.angle_rad + pose.turn_rad);
  std::vector<double> coordinates;
  coordinates.reserve(display.pixel_count());
  for (int y = 0; y < display.height_px; ++y) {
    for (int x = 0; x < display.width_px; ++x) {
      const Direction place = display.place(x, y);
      coordinates.push_back(within_half_turn(place.azimuth_rad - origin.azimuth_rad) * cos -
                            (place.elevation_rad - origin.elevation_rad) * sin);
    }
  }
  return coordinates;
}

/// By how many periods the pose shifts the stripes, if that is all that it does. It then needs no
/// tables of its own.
std::optional<double> pose_as_phase(const Grating& grating, const Pose& pose) {
  if (!pose.is_shift()) return std::nullopt;
  const double right_rad = pose.place.azimuth_rad - pose.pivot.azimuth_rad;
  const double up_rad = pose.place.elevation_rad - pose.pivot.elevation_rad;
  // How the stripes' coordinate grows to the right, and upwards.
  double along = 0;
  double across = 0;
  if (grating.flat) {
    along = std::cos(grating.flat->angle_rad);
    across = -std::sin(grating.flat->angle_rad);
  } else {
    const Vec3 zenith = grating.shape.turn({0, 0, 1});
    const bool is_upright = std::hypot(zenith.x, zenith.y) < 1e-12;
    if (grating.shape.flow != Flow::kRotation || !is_upright || up_rad != 0) return std::nullopt;
    along = zenith.z;
  }
  const double period_rad = grating.shape.period_rad;
  const bool has_seam = std::abs(std::remainder(2 * kPi * along / period_rad, 1)) > 1e-9;
  if (has_seam) return std::nullopt;
  return (right_rad * along + up_rad * across) / period_rad;
}

class GratingLayer final : public Layer {
 public:
  GratingLayer(const Display& display, Grating grating)
      : display_(display), grating_(std::move(grating)) {}

  Timing timing() const override {
    return grating_.step_timing | grating_.phase_rad.timing() | grating_.bright_share.timing() |
           grating_.shades.timing();
  }
  bool is_opaque() const override { return true; }

  void paint(int frame, const Pose& pose, Canvas& canvas) const override {
    if (const std::optional<int> shift_px = whole_column_shift(display_, pose)) {
      stripes_at_rest().draw(state_at(frame), canvas);
      canvas.roll(*shift_px);
    } else if (const std::optional<double> periods = pose_as_phase(grating_, pose)) {
      StripeState state = state_at(frame);
      state.shift_periods += *periods;
      stripes_at_rest().draw(state, canvas);
    } else {
      remembered_stripes_in(pose)->draw(state_at(frame), canvas);
    }
  }

 private:
  StripeState state_at(int frame) const {
    const double period_rad = grating_.shape.period_rad;
    const double travelled_periods = frame * grating_.step_rad / period_rad;
    StripeState state{-grating_.phase_rad(frame) / period_rad, grating_.bright_share(frame),
                      grating_.shades.high_at(frame), grating_.shades.low_at(frame)};
    if (grating_.motion == StripeMotion::kEdge) {
      const double start = grating_.step_rad < 0 ? 1 : 0;
      state.bright_share = std::clamp(start + travelled_periods, 0.0, 1.0);
    } else {
      state.shift_periods += travelled_periods;
    }
    if (grating_.motion == StripeMotion::kReversePhi && frame % 2 == 1) {
      std::swap(state.high, state.low);
    }
    return state;
  }

  const Stripes& stripes_at_rest() const {
    std::call_once(has_stripes_at_rest_, [&] { stripes_at_rest_ = stripes_in({}); });
    return *stripes_at_rest_;
  }

  std::unique_ptr<Stripes> stripes_in(Pose pose) const {
    StripeShape shape = grating_.shape;
    if (pose.scale != 1) {
      shape.period_rad = std::clamp(pose.scale * shape.period_rad, to_rad(0.01), to_rad(3600));
    }
    if (grating_.flat) {
      shape.coordinates_rad = flat_coordinates(display_, *grating_.flat, pose);
      shape.blurs_poles = false;
      return make_stripes(display_, shape);
    }
    pose.scale = 1;
    return pose.is_rest() ? make_stripes(display_, shape)
                          : make_stripes(seen_through(display_, pose), shape);
  }

  std::shared_ptr<const Stripes> remembered_stripes_in(const Pose& pose) const {
    std::unique_lock lock(mutex_);
    for (const auto& [known, stripes] : posed_stripes_) {
      if (known == pose) return stripes;
    }
    if (posed_stripes_.size() < kMaxRememberedPoses) {
      return posed_stripes_.emplace_back(pose, stripes_in(pose)).second;
    }
    lock.unlock();
    return stripes_in(pose);
  }

  const Display& display_;
  Grating grating_;
  mutable std::once_flag has_stripes_at_rest_;
  mutable std::unique_ptr<Stripes> stripes_at_rest_;
  mutable std::mutex mutex_;
  mutable std::vector<std::pair<Pose, std::shared_ptr<const Stripes>>> posed_stripes_;
};

}  // namespace

double steps_per_period(double period_rad, double step_rad) {
  if (step_rad == 0) return 1;
  // A ratio that is a half in degrees must round up, whatever the conversion to radians did to it.
  return std::max(1.0, std::round(period_rad / std::abs(step_rad) * (1 + 1e-12)));
}

SharedLayer make_grating(const Display& display, const Grating& grating) {
  return std::make_shared<GratingLayer>(display, grating);
}

}  // namespace patc
