#include "generators/sources/grating.h"

#include <algorithm>
#include <utility>

namespace patc {
namespace {

class GratingSource final : public Source {
 public:
  GratingSource(const Display& display, const Grating& grating)
      : grating_(grating), stripes_(make_stripes(display, grating.shape)) {}

  int frame_count() const override { return grating_.frame_count; }
  bool is_opaque() const override { return true; }

  void draw(int frame, Canvas& canvas) const override {
    const double period_rad = grating_.shape.period_rad;
    const double travelled_periods = frame * grating_.step_rad / period_rad;
    StripeState state{-grating_.phase_rad / period_rad, grating_.bright_share, grating_.high,
                      grating_.low};
    if (grating_.motion == StripeMotion::kEdge) {
      const double start = grating_.step_rad < 0 ? 1 : 0;
      state.bright_share = std::clamp(start + travelled_periods, 0.0, 1.0);
    } else {
      state.shift_periods += travelled_periods;
    }
    if (grating_.motion == StripeMotion::kReversePhi && frame % 2 == 1) {
      std::swap(state.high, state.low);
    }
    stripes_->draw(state, canvas);
  }

 private:
  Grating grating_;
  std::unique_ptr<Stripes> stripes_;
};

}  // namespace

double steps_per_period(double period_rad, double step_rad) {
  if (step_rad == 0) return 1;
  // A ratio that is a half in degrees must round up, whatever the conversion to radians did to it.
  return std::max(1.0, std::round(period_rad / std::abs(step_rad) * (1 + 1e-12)));
}

SharedSource make_grating(const Display& display, const Grating& grating) {
  return std::make_shared<GratingSource>(display, grating);
}

}  // namespace patc
