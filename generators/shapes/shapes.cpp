#include "generators/shapes/shapes.h"

#include <utility>

#include "generators/shapes/font.h"
#include "generators/shapes/outlines.h"

namespace patc {
namespace {

class ShapeLayer final : public Layer {
 public:
  using PaintCard = std::function<void(int frame, const Card&, double scale, Canvas&)>;

  ShapeLayer(ShapeBasis basis, Timing own_timing, PaintCard paint_card)
      : basis_(std::move(basis)),
        timing_(own_timing | basis_.centre.timing() | basis_.colour.timing()),
        paint_card_(std::move(paint_card)) {}

  Timing timing() const override { return timing_; }

  void paint(int frame, const Pose& pose, Canvas& canvas) const override {
    const Card card(basis_.display, basis_.style, pose(basis_.centre.direction(frame)),
                    pose.turn_rad);
    paint_card_(frame, card, pose.scale, canvas);
  }

 private:
  ShapeBasis basis_;
  Timing timing_;
  PaintCard paint_card_;
};

using TraceOutline = std::function<void(int frame, const Card&, double scale, Coverage&)>;

SharedLayer make_outline(const ShapeBasis& basis, Timing timing, TraceOutline trace) {
  return std::make_shared<ShapeLayer>(
      basis, timing,
      [colour = basis.colour, trace = std::move(trace)](int frame, const Card& card, double scale,
                                                        Canvas& canvas) {
        thread_local Coverage coverage;
        trace(frame, card, scale, coverage);
        paint_coverage(coverage, colour(frame), canvas);
      });
}

}  // namespace

SharedLayer make_rectangle(const ShapeBasis& basis, const CurvePair& size) {
  return make_outline(
      basis, size.timing(), [size](int frame, const Card& card, double scale, Coverage& out) {
        trace_rectangle(card, scale * size.first(frame), scale * size.second(frame), out);
      });
}

SharedLayer make_disc(const ShapeBasis& basis, const Curve& radius) {
  return make_ring(basis, radius, kEndlessRad);
}

SharedLayer make_ring(const ShapeBasis& basis, const Curve& radius, const Curve& thickness) {
  return make_outline(basis, radius.timing() | thickness.timing(),
                      [=](int frame, const Card& card, double scale, Coverage& out) {
                        const double outer = std::max(0.0, radius(frame));
                        const double hole = std::max(0.0, outer - thickness(frame));
                        trace_ring(card, scale * hole, scale * outer, out);
                      });
}

SharedLayer make_polygon(const ShapeBasis& basis, const std::vector<CurvePair>& corners) {
  Timing timing;
  for (const CurvePair& corner : corners) timing = timing | corner.timing();
  return make_outline(
      basis, timing, [corners](int frame, const Card& card, double scale, Coverage& out) {
        thread_local std::vector<CardPoint> points;
        points.clear();
        for (const auto& [x, y] : corners) {
          points.push_back({card.extent(scale * x(frame)), card.extent(scale * y(frame))});
        }
        trace_polygon(card, points, out);
      });
}

SharedLayer make_regular_polygon(const ShapeBasis& basis, int side_count, const Curve& radius) {
  return make_outline(basis, radius.timing(),
                      [=](int frame, const Card& card, double scale, Coverage& out) {
                        const double reach = card.extent(scale * radius(frame));
                        thread_local std::vector<CardPoint> points;
                        points.clear();
                        for (int i = 0; i < side_count; ++i) {
                          const double angle = 2 * kPi * i / side_count;
                          points.push_back({reach * std::sin(angle), reach * std::cos(angle)});
                        }
                        trace_polygon(card, points, out);
                      });
}

SharedLayer make_gaussian(const ShapeBasis& basis, const CurvePair& sigma) {
  return make_outline(
      basis, sigma.timing(), [sigma](int frame, const Card& card, double scale, Coverage& out) {
        trace_gaussian(card, scale * sigma.first(frame), scale * sigma.second(frame), out);
      });
}

SharedLayer make_text(const ShapeBasis& basis, const Bitmap& ink, const Curve& line_height) {
  return make_outline(basis, line_height.timing(),
                      [line_height, ink](int frame, const Card& card, double scale, Coverage& out) {
                        const double cell_rad = scale * line_height(frame) / kGlyphHeight;
                        ink.trace(card, cell_rad * ink.width(), cell_rad * ink.height(), out);
                      });
}

SharedLayer make_sprite(const ShapeBasis& basis, Sprite sprite, const CurvePair& size) {
  return std::make_shared<ShapeLayer>(
      basis, size.timing(),
      [size, sprite = std::move(sprite)](int frame, const Card& card, double scale,
                                         Canvas& canvas) {
        sprite.paint(card, scale * size.first(frame), scale * size.second(frame), canvas);
      });
}

}  // namespace patc
