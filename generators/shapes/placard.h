// A shape is drawn on a placard: a plane that faces the animal, or that lies on the pixel grid.
// This finds the pixels that a part of the placard touches, and where on the placard each of them
// falls.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

#include "generators/canvas/canvas.h"
#include "generators/geometry/pose.h"

namespace patc {

struct DrawStyle {
  bool is_flat = false;   ///< On the pixel grid, and not true on the viewing sphere.
  bool is_crisp = false;  ///< A pixel's middle decides, in place of its area.
};

/// A pixel as `middle + s * across + t * up`, with s and t from -1/2 to 1/2. A point v falls on the
/// placard at (v.x / v.z, v.y / v.z). A crisp pixel has no size.
struct Patch {
  Vec3 middle;
  Vec3 across;
  Vec3 up;
};

struct CoveredPixel {
  uint32_t index;
  float share;
};
using Coverage = std::vector<CoveredPixel>;

void paint_coverage(const Coverage& coverage, const Colour& colour, Canvas& canvas);

class Placard {
 public:
  /// As a half width and height: every pixel, those behind the animal included.
  static constexpr double kEverywhere = -1;

  Placard(const Display& display, DrawStyle style, Direction centre, double turn_rad);

  const Display& display() const { return display_; }
  DrawStyle style() const { return style_; }

  /// How far from the placard's centre something at that angle lies. Facing the animal, a placard
  /// ends just short of a right angle.
  double extent(double angle_rad) const;

  /// Sets `out` to `cover(Patch)` of the pixels that may touch a box about the centre, if not 0.
  template <typename Cover>
  void trace(double half_width, double half_height, Coverage& out, Cover cover) const {
    out.clear();
    const Box box = make_box(half_width, half_height);
    for (const Span& columns : columns_near(half_width, half_height)) {
      for (int x = columns.begin; x < columns.end; ++x) trace_column(x, box, out, cover);
    }
  }

 private:
  /// A column at mid height, or one part of the column in which a flat placard's two ends meet.
  struct Strip {
    Vec3 middle;
    Vec3 across;
    double share = 1;
  };
  struct Span {
    int begin;
    int end;
  };
  /// Inside is where the dot product with every side is positive.
  struct Box {
    std::array<Vec3, 4> sides;
    bool is_everywhere;
  };

  static Box make_box(double half_width, double half_height);
  int find_strips(int x, std::array<Strip, 2>& strips) const;
  Strip flat_strip(double left_rad, double right_rad) const;
  std::array<Span, 2> columns_near(double half_width, double half_height) const;
  double azimuth_reach_rad(double half_width, double half_height) const;
  Span rows_in(const Box& box, const Strip& strip) const;

  template <typename Cover>
  void trace_column(int x, const Box& box, Coverage& out, Cover& cover) const {
    std::array<Strip, 2> strips;
    const int strip_count = find_strips(x, strips);
    const Span rows = strip_count == 1 ? rows_in(box, strips[0]) : Span{0, display_.height_px};
    for (int y = rows.begin; y < rows.end; ++y) {
      double share = 0;
      for (int i = 0; i < strip_count; ++i) share += strips[i].share * cover(patch(strips[i], y));
      if (share <= 0) continue;
      out.push_back({static_cast<uint32_t>(y * display_.width_px + x), static_cast<float>(share)});
    }
  }

  Patch patch(const Strip& strip, int y) const {
    const Vec3 middle = strip.middle + display_.rows_above_middle(y) * row_step_;
    if (!style_.is_crisp) return {middle, strip.across, row_step_};
    // Off the exact middle, so that of two borders through middles just one takes its pixels.
    return {middle + 1e-6 * strip.across + 0.618e-6 * row_step_};
  }

  const Display& display_;
  DrawStyle style_;
  Direction centre_;
  Gaze gaze_;
  Vec3 row_step_;
};

}  // namespace patc
