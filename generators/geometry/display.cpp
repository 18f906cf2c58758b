#include "generators/geometry/display.h"

#include <algorithm>

namespace patc {
namespace {

/// A column at eye level, before the display is turned or shifted.
struct LevelColumn {
  double azimuth_rad;
  Vec3 left_edge;
  Vec3 middle;
  Vec3 right_edge;
};

/// `point_at(azimuth)` says where the display's surface is.
template <typename PointAt>
LevelColumn level_column(double azimuth_rad, double pitch_rad, PointAt point_at) {
  return {azimuth_rad, point_at(azimuth_rad - pitch_rad / 2), point_at(azimuth_rad),
          point_at(azimuth_rad + pitch_rad / 2)};
}

void set_directions(Display& display, const std::vector<LevelColumn>& columns,
                    const Turn& turn = {}, Vec3 offset = {}) {
  const Turn to_front(-display.front_rad, 0, 0);
  const auto seen = [&](Vec3 v) { return to_front(turn(v) + offset); };
  display.directions.reserve(display.pixel_count());
  double nearest_squared = 1;
  for (int row = 0; row < display.height_px; ++row) {
    const double z = display.rows_above_middle(row) * display.pitch_rad;
    for (const LevelColumn& column : columns) {
      const Vec3 direction = seen({column.middle.x, column.middle.y, z});
      nearest_squared = std::min(nearest_squared, dot(direction, direction));
      display.directions.push_back(direction);
    }
  }
  for (const LevelColumn& column : columns) {
    display.columns.push_back(
        {seen(column.left_edge), seen(column.right_edge), column.azimuth_rad - display.front_rad});
  }
  display.row_step = to_front(turn({0, 0, display.pitch_rad}));
  const double half_diagonal = 0.71 * display.pitch_rad;
  display.pixel_reach_rad = std::asin(std::min(1.0, half_diagonal / std::sqrt(nearest_squared)));
}

Vec3 on_unit_circle(double azimuth) { return {std::sin(azimuth), std::cos(azimuth), 0}; }

Vec3 on_flat_panel(double azimuth, double panel_azimuth, int circle_cols) {
  const double distance = kPi / circle_cols / std::tan(kPi / circle_cols);
  return Turn(panel_azimuth, 0, 0)({azimuth - panel_azimuth, distance, 0});
}

bool is_plain(const Cylinder& cylinder) {
  const std::vector<int>& cols = cylinder.installed_cols;
  const auto stays = [&](Vec3 v) { return length(cylinder.turn(v) - v) == 0; };
  return !cylinder.has_flat_panels && length(cylinder.offset_radii) == 0 && stays({1, 0, 0}) &&
         stays({0, 1, 0}) && cols.back() - cols.front() + 1 == std::ssize(cols);
}

}  // namespace

Display make_cylinder_display(const Cylinder& cylinder, double front_rad) {
  const int side_px = cylinder.panel_side_px;
  const auto installed_count = static_cast<int>(cylinder.installed_cols.size());
  Display display{.width_px = installed_count * side_px,
                  .height_px = cylinder.rows * side_px,
                  .pitch_rad = 2 * kPi / (cylinder.circle_cols * side_px),
                  .front_rad = front_rad,
                  .is_full_ring = installed_count == cylinder.circle_cols,
                  .is_plain_cylinder = is_plain(cylinder)};

  const double middle_col =
      (cylinder.installed_cols.front() + cylinder.installed_cols.back()) / 2.0;
  std::vector<LevelColumn> columns;
  for (const int col : cylinder.installed_cols) {
    const double centre_px = (col - middle_col) * side_px;
    const auto point_at = [&](double azimuth) {
      return cylinder.has_flat_panels
                 ? on_flat_panel(azimuth, centre_px * display.pitch_rad, cylinder.circle_cols)
                 : on_unit_circle(azimuth);
    };
    for (int x = 0; x < side_px; ++x) {
      const double azimuth = (centre_px + x - (side_px - 1) / 2.0) * display.pitch_rad;
      columns.push_back(level_column(azimuth, display.pitch_rad, point_at));
    }
  }
  set_directions(display, columns, cylinder.turn, cylinder.offset_radii);
  return display;
}

Display make_flat_display(int width_px, int height_px, int channel_count, double pitch_rad,
                          double front_rad) {
  Display display{width_px, height_px, channel_count, pitch_rad, front_rad};
  display.is_full_ring = std::abs(width_px * pitch_rad - 2 * kPi) < 1e-9;
  display.is_plain_cylinder = true;
  display.is_flat = true;
  std::vector<LevelColumn> columns(width_px);
  for (int x = 0; x < width_px; ++x) {
    columns[x] = level_column((x - (width_px - 1) / 2.0) * pitch_rad, pitch_rad, on_unit_circle);
  }
  set_directions(display, columns);
  return display;
}

}  // namespace patc
