#include "generators/shapes/shapes.h"

#include <utility>

#include "generators/shapes/font.h"
#include "generators/shapes/outlines.h"

namespace patc {
namespace {

class ShapeLayer final : public Layer {
 public:
  using PaintPlacard = std::function<void(int frame, const Placard&, double scale, Canvas&)>;

  ShapeLayer(ShapeBasis basis, Timing own_timing, PaintPlacard paint_placard)
      : basis_(std::move(basis)),
        timing_(own_timing | basis_.centre.timing() | basis_.colour.timing()),
        paint_placard_(std::move(paint_placard)) {}

  Timing timing() const override { return timing_; }

  void paint(int frame, const Pose& pose, Canvas& canvas) const override {
    const Placard placard(basis_.display, basis_.style, pose(basis_.centre.direction(frame)),
                          pose.turn_rad);
    paint_placard_(frame, placard, pose.scale, canvas);
  }

 private:
  ShapeBasis basis_;
  Timing timing_;
  PaintPlacard paint_placard_;
};

using TraceOutline = std::function<void(int frame, const Placard&, double scale, Coverage&)>;

SharedLayer make_outline(const ShapeBasis& basis, Timing timing, TraceOutline trace) {
  return std::make_shared<ShapeLayer>(
      basis, timing,
      [colour = basis.colour, trace = std::move(trace)](int frame, const Placard& placard,
                                                        double scale, Canvas& canvas) {
        thread_local Coverage coverage;
        trace(frame, placard, scale, coverage);
        paint_coverage(coverage, colour(frame), canvas);
      });
}

}  // namespace

SharedLayer make_rectangle(const ShapeBasis& basis, const CurvePair& size) {
  return make_outline(
      basis, size.timing(), [size](int frame, const Placard& placard, double scale, Coverage& out) {
        trace_rectangle(placard, scale * size.first(frame), scale * size.second(frame), out);
      });
}

SharedLayer make_disc(const ShapeBasis& basis, const Curve& radius) {
  return make_ring(basis, radius, kEndlessRad);
}

SharedLayer make_ring(const ShapeBasis& basis, const Curve& radius, const Curve& thickness) {
  return make_outline(basis, radius.timing() | thickness.timing(),
                      [=](int frame, const Placard& placard, double scale, Coverage& out) {
                        const double outer = std::max(0.0, radius(frame));
                        const double hole = std::max(0.0, outer - thickness(frame));
                        trace_ring(placard, scale * hole, scale * outer, out);
                      });
}

SharedLayer make_polygon(const ShapeBasis& basis, const std::vector<CurvePair>& corners) {
  Timing timing;
  for (const CurvePair& corner : corners) timing = timing | corner.timing();
  return make_outline(
      basis, timing, [corners](int frame, const Placard& placard, double scale, Coverage& out) {
        thread_local std::vector<PlacardPoint> points;
        points.clear();
        for (const auto& [x, y] : corners) {
          points.push_back({placard.extent(scale * x(frame)), placard.extent(scale * y(frame))});
        }
        trace_polygon(placard, points, out);
      });
}

SharedLayer make_regular_polygon(const ShapeBasis& basis, int side_count, const Curve& radius) {
  return make_outline(basis, radius.timing(),
                      [=](int frame, const Placard& placard, double scale, Coverage& out) {
                        const double reach = placard.extent(scale * radius(frame));
                        thread_local std::vector<PlacardPoint> points;
                        points.clear();
                        for (int i = 0; i < side_count; ++i) {
                          const double angle = 2 * kPi * i / side_count;
                          points.push_back({reach * std::sin(angle), reach * std::cos(angle)});
                        }
                        trace_polygon(placard, points, out);
                      });
}

SharedLayer make_gaussian(const ShapeBasis& basis, const CurvePair& sigma) {
  return make_outline(basis, sigma.timing(),
                      [sigma](int frame, const Placard& placard, double scale, Coverage& out) {
                        trace_gaussian(placard, scale * sigma.first(frame),
                                       scale * sigma.second(frame), out);
                      });
}

SharedLayer make_text(const ShapeBasis& basis, const Bitmap& ink, const Curve& line_height) {
  return make_outline(
      basis, line_height.timing(),
      [line_height, ink](int frame, const Placard& placard, double scale, Coverage& out) {
        const double cell_rad = scale * line_height(frame) / kGlyphHeight;
        ink.trace(placard, cell_rad * ink.width(), cell_rad * ink.height(), out);
      });
}

SharedLayer make_sprite(const ShapeBasis& basis, Sprite sprite, const CurvePair& size) {
  return std::make_shared<ShapeLayer>(
      basis, size.timing(),
      [size, sprite = std::move(sprite)](int frame, const Placard& placard, double scale,
                                         Canvas& canvas) {
        sprite.paint(placard, scale * size.first(frame), scale * size.second(frame), canvas);
      });
}

}  // namespace patc
