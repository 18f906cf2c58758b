#include <algorithm>
#include <cmath>

#include "generators/procedural/dot_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "generators/procedural/dot_kernels_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

// MulAdd and approximate reciprocals are avoided: they would round differently on each target.
HWY_BEFORE_NAMESPACE();
namespace patc::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using Floats = hn::CappedTag<float, 16>;
using Vector = hn::Vec<Floats>;

HWY_INLINE Vector all(float value) { return hn::Set(Floats(), value); }

HWY_INLINE Vector squares(Vector a, Vector b) { return hn::Add(hn::Mul(a, a), hn::Mul(b, b)); }

/// atan2(x, y) within 1.2e-5, by the polynomial of Abramowitz and Stegun 4.4.47.
HWY_INLINE Vector azimuth(Vector x, Vector y) {
  const Vector abs_x = hn::Abs(x);
  const Vector abs_y = hn::Abs(y);
  const Vector ratio = hn::Div(hn::Min(abs_x, abs_y), hn::Max(hn::Max(abs_x, abs_y), all(1e-20F)));
  const Vector square = hn::Mul(ratio, ratio);
  Vector angle = all(0.0208351F);
  for (const float term : {-0.0851330F, 0.1801410F, -0.3302995F, 0.9998660F}) {
    angle = hn::Add(hn::Mul(angle, square), all(term));
  }
  angle = hn::Mul(angle, ratio);
  angle = hn::IfThenElse(hn::Gt(abs_x, abs_y), hn::Sub(all(kPi / 2), angle), angle);
  angle = hn::IfThenElse(hn::Lt(y, all(0)), hn::Sub(all(kPi), angle), angle);
  return hn::CopySign(angle, x);
}

void carry_stars(const Points& stars, const FlowStep& step, Points& out) {
  const Floats floats;
  for (size_t i = 0; i < stars.x.size(); i += hn::Lanes(floats)) {
    Vector x = hn::Load(floats, &stars.x[i]);
    Vector y = hn::Load(floats, &stars.y[i]);
    Vector z = hn::Load(floats, &stars.z[i]);
    if (step.flow == Flow::kTranslation) {
      z = hn::Add(z, all(step.shift));
      z = hn::Sub(z, hn::IfThenElseZero(hn::Gt(z, all(1)), all(2)));
    } else if (step.flow == Flow::kExpansion) {
      const Vector aside = hn::Max(hn::Sqrt(squares(x, y)), all(1e-10F));
      const Vector new_aside = hn::Sub(hn::Mul(aside, all(step.cos)), hn::Mul(z, all(step.sin)));
      z = hn::Add(hn::Mul(z, all(step.cos)), hn::Mul(aside, all(step.sin)));
      // A star that has passed the far pole comes out of the near one again.
      z = hn::IfThenElse(hn::Lt(new_aside, all(0)), hn::Neg(z), z);
      const Vector spread = hn::Div(hn::Abs(new_aside), aside);
      x = hn::Mul(x, spread);
      y = hn::Mul(y, spread);
    }
    const float* row = step.turn.data();
    for (float* plane : {&out.x[i], &out.y[i], &out.z[i]}) {
      const Vector sum = hn::Add(hn::Mul(x, all(row[0])), hn::Mul(y, all(row[1])));
      hn::Store(hn::Add(sum, hn::Mul(z, all(row[2]))), floats, plane);
      row += 3;
    }
  }
}

// A small circle of radius r at elevation e spans tan(e - r) to tan(e + r) on the cylinder. With
// q = cos^2 e - r^2, its middle is at sin e cos e / q, its half height is r / q, and its half width
// r / sqrt(q).
void project_dots(const Points& dots, size_t count, const Projection& projection, Ellipses& out) {
  const Floats floats;
  const Vector per_rad = all(projection.pixels_per_rad);
  for (size_t i = 0; i < count; i += hn::Lanes(floats)) {
    const Vector x = hn::Load(floats, &dots.x[i]);
    const Vector y = hn::Load(floats, &dots.y[i]);
    const Vector z = hn::Load(floats, &dots.z[i]);
    const Vector level_squared = squares(x, y);
    const Vector distance_squared = hn::Add(level_squared, hn::Mul(z, z));
    const Vector nearness_squared = hn::Div(all(1), hn::Max(distance_squared, all(1e-12F)));
    Vector radius = all(projection.radius_rad);
    if (projection.grows_when_near) radius = hn::Mul(radius, hn::Sqrt(nearness_squared));

    const Vector q = hn::Max(
        hn::Sub(hn::Mul(level_squared, nearness_squared), hn::Mul(radius, radius)), all(1e-4F));
    const Vector squash = hn::Sqrt(q);
    const Vector stretch = hn::Div(per_rad, q);
    const Vector up =
        hn::Mul(hn::Mul(hn::Mul(z, hn::Sqrt(level_squared)), nearness_squared), stretch);
    const Vector half_height = hn::Mul(radius, stretch);
    Vector half_width = hn::Mul(half_height, squash);
    const auto is_large = hn::Or(hn::Gt(half_width, all(kLargestEllipsePx)),
                                 hn::Gt(radius, hn::Mul(squash, all(0.25F))));
    half_width = hn::IfThenElse(is_large, all(INFINITY), half_width);

    // Its lowest point is at an elevation whose sine is at least |sin e| - r.
    const float top = (projection.half_height_px + 1) / projection.pixels_per_rad;
    const Vector lowest = hn::Sub(hn::Mul(hn::Abs(z), hn::Sqrt(nearness_squared)), radius);
    const auto is_seen = hn::And(hn::Le(distance_squared, all(1)),
                                 hn::Lt(lowest, all(top / std::sqrt(1 + top * top))));
    hn::Store(hn::Mul(azimuth(x, y), per_rad), floats, &out.right_px[i]);
    hn::Store(up, floats, &out.up_px[i]);
    hn::Store(hn::IfThenElseZero(is_seen, half_width), floats, &out.half_width_px[i]);
    hn::Store(squash, floats, &out.squash[i]);
  }
}

/// Cover falls from `peak` at `reach - 1 / steepness` from the centre to 0 at `reach`.
struct Rim {
  float reach;
  float steepness;
  float peak;
};

/// A rim one pixel wide adds pi / 12 to the area, which this takes off. Dots too small for that
/// fade.
HWY_INLINE Rim rim_of(float radius, bool is_crisp) {
  if (is_crisp) return {radius, 1e6F, 1};
  const float squared = radius * radius;
  return {std::sqrt(std::max(squared - 1.0F / 12, 0.25F)) + 0.5F, 1, std::min(1.0F, 3 * squared)};
}

HWY_INLINE void paint_splat(const Splat& splat, float x_px, const Rim& rim, const SplatStyle& style,
                            float* plane) {
  constexpr int kGroup = 4;
  const hn::CappedTag<float, kGroup> floats;
  // Adding before truncating makes it round down, also left of and above the picture.
  const auto after = [](float position) { return static_cast<int>(position + 4096) - 4095; };
  const float half_height = rim.reach / splat.squash;
  const int top = std::max(0, after(splat.y_px - half_height));
  const int bottom = std::min(style.height_px, after(splat.y_px + half_height));
  const int first = after(x_px - rim.reach);
  const int span = (after(x_px + rim.reach) - first + kGroup - 1) / kGroup * kGroup;
  // At the picture's sides the window slides inwards, over pixels that get no cover.
  const int left = std::clamp(first, 0, style.width_px - span);

  const auto value = hn::Set(floats, style.low + splat.shade * style.range);
  for (int x = left; x < left + span; x += static_cast<int>(hn::Lanes(floats))) {
    const auto dx = hn::Sub(hn::Iota(floats, static_cast<float>(x)), hn::Set(floats, x_px));
    const auto dx_squared = hn::Mul(dx, dx);
    for (int y = top; y < bottom; ++y) {
      const float dy = (static_cast<float>(y) - splat.y_px) * splat.squash;
      const auto distance = hn::Sqrt(hn::Add(dx_squared, hn::Set(floats, dy * dy)));
      auto cover =
          hn::Mul(hn::Sub(hn::Set(floats, rim.reach), distance), hn::Set(floats, rim.steepness));
      cover = hn::Min(hn::Max(cover, hn::Zero(floats)), hn::Set(floats, 1));
      cover = hn::Mul(cover, hn::Set(floats, rim.peak));
      float* pixels = plane + y * style.width_px + x;
      const auto under = hn::LoadU(floats, pixels);
      const auto change = hn::Mul(cover, style.adds ? value : hn::Sub(value, under));
      hn::StoreU(hn::Add(under, change), floats, pixels);
    }
  }
}

void paint_splats(std::span<const Splat> splats, SplatStyle style, float* plane) {
  const auto width = static_cast<float>(style.width_px);
  for (const Splat& splat : splats) {
    const Rim rim = rim_of(splat.half_width_px, style.is_crisp);
    float x_px = splat.x_px;
    if (x_px - style.circuit_px + rim.reach > 0) x_px -= style.circuit_px;
    if (x_px + rim.reach <= 0) x_px += style.circuit_px;
    for (; x_px - rim.reach < width - 1; x_px += style.circuit_px) {
      paint_splat(splat, x_px, rim, style, plane);
    }
  }
}

}  // namespace patc::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace patc {

HWY_EXPORT(carry_stars);
HWY_EXPORT(project_dots);
HWY_EXPORT(paint_splats);

void carry_stars(const Points& stars, const FlowStep& step, Points& out) {
  HWY_DYNAMIC_DISPATCH(carry_stars)(stars, step, out);
}

void project_dots(const Points& dots, size_t count, const Projection& projection, Ellipses& out) {
  HWY_DYNAMIC_DISPATCH(project_dots)(dots, count, projection, out);
}

void paint_splats(std::span<const Splat> splats, const SplatStyle& style, Plane<float>& plane) {
  HWY_DYNAMIC_DISPATCH(paint_splats)(splats, style, plane.data());
}

}  // namespace patc
#endif
