#include "generators/procedural/starfield.h"

#include <algorithm>
#include <numeric>

#include "generators/motion/random.h"

namespace patc {
namespace {

struct Star {
  Vec3 position;
  float shade;
};

/// Those that ever come into sight, the furthest first.
std::vector<Star> scatter_stars(const Starfield& field) {
  std::vector<Star> stars;
  for (int i = 0; i < field.dot_count; ++i) {
    const Random random = Random(field.seed)[i];
    const auto coordinate = [&](int axis) { return 2 * random[axis].uniform() - 1; };
    const Vec3 position{coordinate(0), coordinate(1), coordinate(2)};
    const double nearest_z = field.flow == Flow::kTranslation ? 0 : position.z;
    if (length({position.x, position.y, nearest_z}) > 1) continue;
    double shade = field.shading == DotShading::kFixed ? 1 : random[3].uniform();
    if (field.shading == DotShading::kBinary) shade = std::round(shade);
    stars.push_back({position, static_cast<float>(shade)});
  }
  std::ranges::stable_sort(stars, std::greater(),
                           [](const Star& star) { return dot(star.position, star.position); });
  return stars;
}

Points points_for(size_t count) {
  return {Plane<float>(count), Plane<float>(count), Plane<float>(count)};
}

Vec3 point_at(const Points& points, size_t i) { return {points.x[i], points.y[i], points.z[i]}; }

void set_point(Points& points, size_t i, Vec3 v) {
  points.x[i] = static_cast<float>(v.x);
  points.y[i] = static_cast<float>(v.y);
  points.z[i] = static_cast<float>(v.z);
}

/// A thread's room for the stars of one frame.
struct StarScratch {
  Points points;
  Ellipses ellipses;
  std::vector<uint32_t> order;

  void make_room(size_t count) {
    if (points.x.size() >= count) return;
    points = points_for(count);
    ellipses = {points.x, points.x, points.x, points.x};
  }
};

class StarfieldLayer final : public Layer {
 public:
  StarfieldLayer(const Display& display, const Starfield& field)
      : display_(display), field_(field) {
    const std::vector<Star> stars = scatter_stars(field);
    stars_ = points_for(stars.size());
    for (const Star& star : stars) {
      set_point(stars_, shades_.size(), star.position);
      shades_.push_back(star.shade);
    }
  }

  Timing timing() const override {
    return field_.travel.timing() | field_.radius_rad.timing() | field_.shades.timing();
  }

  void paint(int frame, const Pose& pose, Canvas& canvas) const override {
    thread_local StarScratch scratch;
    scratch.make_room(shades_.size());
    place_stars(frame, pose, scratch.points);
    const double radius_rad = pose.scale * field_.radius_rad(frame);
    project_dots(scratch.points, shades_.size(),
                 {.pixels_per_rad = static_cast<float>(1 / display_.pitch_rad),
                  .half_height_px = static_cast<float>(display_.height_px / 2.0),
                  .radius_rad = static_cast<float>(radius_rad),
                  .grows_when_near = field_.grows_when_near},
                 scratch.ellipses);
    order_far_to_near(scratch);

    DotPainter painter(display_, {.is_crisp = field_.is_crisp});
    const Ellipses& ellipses = scratch.ellipses;
    const auto middle_x = static_cast<float>(display_.width_px - 1) / 2;
    const auto middle_y = static_cast<float>(display_.height_px - 1) / 2;
    for (const uint32_t i : scratch.order) {
      if (painter.takes_splats() && ellipses.half_width_px[i] <= kLargestEllipsePx) {
        painter.add_splat({middle_x + ellipses.right_px[i], middle_y - ellipses.up_px[i],
                           ellipses.half_width_px[i], ellipses.squash[i], shades_[i]});
      } else {
        add_true_disc(point_at(scratch.points, i), radius_rad, shades_[i], painter);
      }
    }
    painter.paint(field_.shades.low_at(frame), field_.shades.high_at(frame), field_.overlap,
                  canvas);
  }

 private:
  /// With +y at the picture's middle.
  void place_stars(int frame, const Pose& pose, Points& out) const {
    const double cycle = starfield_cycle(field_.flow);
    const double travel = cycle * fraction(field_.travel(frame) / cycle);
    const Turn spin(field_.flow == Flow::kRotation ? travel : 0, 0, 0);
    const Turn to_middle(display_.front_rad, 0, 0);
    const SpherePose posed(pose);
    const bool is_rigid = pose.scale == 1;

    FlowStep step{field_.flow, static_cast<float>(travel), static_cast<float>(std::cos(travel)),
                  static_cast<float>(std::sin(travel))};
    const std::array<Vec3, 3> axes{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
    for (size_t i = 0; i < axes.size(); ++i) {
      // The transpose of the flow's turn undoes it.
      const Vec3 spun = spin(axes[i]);
      Vec3 v{dot(field_.turn(axes[0]), spun), dot(field_.turn(axes[1]), spun),
             dot(field_.turn(axes[2]), spun)};
      if (is_rigid) v = to_middle(posed(v));
      step.turn[i] = static_cast<float>(v.x);
      step.turn[3 + i] = static_cast<float>(v.y);
      step.turn[6 + i] = static_cast<float>(v.z);
    }
    carry_stars(stars_, step, out);
    if (is_rigid) return;
    for (size_t i = 0; i < shades_.size(); ++i) {
      set_point(out, i, to_middle(posed(point_at(out, i))));
    }
  }

  void order_far_to_near(StarScratch& scratch) const {
    scratch.order.resize(shades_.size());
    std::iota(scratch.order.begin(), scratch.order.end(), 0);
    // Only a translation changes distances, and only dots that differ show their order.
    if (field_.flow != Flow::kTranslation || field_.shading == DotShading::kFixed ||
        field_.overlap != Overlap::kNearest) {
      return;
    }
    std::ranges::stable_sort(scratch.order, std::greater(), [&](uint32_t i) {
      return dot(point_at(scratch.points, i), point_at(scratch.points, i));
    });
  }

  void add_true_disc(Vec3 position, double radius_rad, float shade, DotPainter& painter) const {
    const double distance = length(position);
    if (distance > 1) return;
    if (field_.grows_when_near) radius_rad = std::min(kPi / 2, radius_rad / (distance + 1e-12));
    painter.add_disc({azimuth_rad(position) - display_.front_rad, elevation_rad(position)},
                     radius_rad, shade);
  }

  const Display& display_;
  Starfield field_;
  Points stars_;
  std::vector<float> shades_;
};

}  // namespace

SharedLayer make_starfield(const Display& display, const Starfield& field) {
  return std::make_shared<StarfieldLayer>(display, field);
}

}  // namespace patc
