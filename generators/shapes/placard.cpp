#include "generators/shapes/placard.h"

namespace patc {

void paint_coverage(const Coverage& coverage, const Colour& colour, Canvas& canvas) {
  for (int channel = 0; channel < canvas.channel_count(); ++channel) {
    const auto paint = static_cast<float>(colour.channel(channel, canvas.channel_count()));
    float* values = canvas.plane(channel).data();
    for (const auto [index, share] : coverage) {
      values[index] = paint * share + values[index] * (1 - share);
    }
  }
}

// A flat placard sees the pixel grid as an upright plane one unit ahead.
Placard::Placard(const Display& display, DrawStyle style, Direction centre, double turn_rad)
    : display_(display),
      style_(style),
      centre_(centre),
      gaze_(style.is_flat ? Direction{} : centre, turn_rad),
      row_step_(gaze_.into(style.is_flat ? Vec3{0, 0, display.pitch_rad} : display.row_step)) {}

double Placard::extent(double angle_rad) const {
  constexpr double kLimitRad = kPi / 2 - 1e-7;
  return style_.is_flat ? angle_rad : std::tan(std::clamp(angle_rad, -kLimitRad, kLimitRad));
}

Placard::Box Placard::make_box(double half_width, double half_height) {
  return {{{{1, 0, half_width}, {-1, 0, half_width}, {0, 1, half_height}, {0, -1, half_height}}},
          half_width == kEverywhere};
}

Placard::Strip Placard::flat_strip(double left_rad, double right_rad) const {
  const double width_rad = right_rad - left_rad;
  return {gaze_.into({left_rad + width_rad / 2, 1, -centre_.elevation_rad}),
          gaze_.into({width_rad, 0, 0}), width_rad / display_.pitch_rad};
}

int Placard::find_strips(int x, std::array<Strip, 2>& strips) const {
  const Column& column = display_.columns[x];
  if (!style_.is_flat) {
    strips[0] = {gaze_.into(0.5 * (column.left_edge + column.right_edge)),
                 gaze_.into(column.right_edge - column.left_edge)};
    return 1;
  }
  constexpr double kSlackRad = 1e-10;
  const double pitch = display_.pitch_rad;
  // A crisp pixel stays whole, on the side where its middle is.
  const double decisive = style_.is_crisp ? pitch / 2 + kSlackRad : kSlackRad;
  const double left =
      within_half_turn(column.place_rad - centre_.azimuth_rad - pitch / 2 + decisive) - decisive;
  if (style_.is_crisp || left + pitch <= kPi + kSlackRad) {
    strips[0] = flat_strip(left, left + pitch);
    strips[0].share = 1;
    return 1;
  }
  strips = {flat_strip(left, kPi), flat_strip(-kPi, left + pitch - 2 * kPi)};
  return 2;
}

double Placard::azimuth_reach_rad(double half_width, double half_height) const {
  const Gaze level({style_.is_flat ? 0 : centre_.azimuth_rad, 0});
  double reach = 0;
  for (const double x : {-half_width, half_width}) {
    for (const double y : {-half_height, half_height}) {
      const Vec3 corner = level.into(gaze_.out_of({x, y, 1}));
      // The placard may then hold a pole, and with it every azimuth.
      if (corner.z <= 0) return kPi;
      reach = std::max(reach, std::abs(corner.x / corner.z));
    }
  }
  return style_.is_flat ? reach : std::atan(reach);
}

std::array<Placard::Span, 2> Placard::columns_near(double half_width, double half_height) const {
  const Span all{0, display_.width_px};
  if (!display_.is_plain_cylinder || half_width == kEverywhere) return {all};
  const double pitch = display_.pitch_rad;
  const double reach = azimuth_reach_rad(half_width, half_height) + pitch;
  if (reach + 2 * pitch >= kPi) return {all};
  const double left = centre_.azimuth_rad - reach - display_.columns.front().place_rad;
  const auto from = [&](double start) {
    const auto column = [&](double angle) {
      return static_cast<int>(std::clamp<double>(std::ceil(angle / pitch), 0, all.end));
    };
    return Span{column(start), column(start + 2 * reach)};
  };
  const double start = 2 * kPi * fraction(left / (2 * kPi));
  return {from(start - 2 * kPi), from(start)};
}

Placard::Span Placard::rows_in(const Box& box, const Strip& strip) const {
  if (box.is_everywhere) return {0, display_.height_px};
  const double half_height = display_.height_px / 2.0;
  double bottom = -half_height;
  double top = half_height;
  for (const Vec3& side : box.sides) {
    const double depth = dot(side, strip.middle) + std::abs(dot(side, strip.across)) / 2;
    const double slope = dot(side, row_step_);
    if (depth + std::abs(slope) * half_height <= 0) return {0, 0};
    if (slope > 0) bottom = std::max(bottom, -depth / slope);
    if (slope < 0) top = std::min(top, -depth / slope);
  }
  return {static_cast<int>(half_height - top),
          std::min(display_.height_px, static_cast<int>(half_height - bottom) + 1)};
}

}  // namespace patc
