#include "generators/geometry/display.h"

namespace patc {
namespace {

/// Stacks rows of pixels over `columns`, which lie at eye level.
void set_directions(Display& display, const std::vector<Vec3>& columns, const Turn& turn = {},
                    Vec3 offset = {}) {
  const Turn to_front(-display.front_rad, 0, 0);
  display.directions.reserve(display.pixel_count());
  for (int row = 0; row < display.height_px; ++row) {
    const double z = ((display.height_px - 1) / 2.0 - row) * display.pitch_rad;
    for (const Vec3& column : columns) {
      display.directions.push_back(to_front(turn({column.x, column.y, z}) + offset));
    }
  }
}

Vec3 on_unit_circle(double azimuth) { return {std::sin(azimuth), std::cos(azimuth), 0}; }

Vec3 on_flat_panel(double azimuth, double panel_azimuth, int circle_cols) {
  const double distance = kPi / circle_cols / std::tan(kPi / circle_cols);
  return Turn(panel_azimuth, 0, 0)({azimuth - panel_azimuth, distance, 0});
}

}  // namespace

Display make_cylinder_display(const Cylinder& cylinder, double front_rad) {
  const int side_px = cylinder.panel_side_px;
  const auto installed_count = static_cast<int>(cylinder.installed_cols.size());
  Display display{.width_px = installed_count * side_px,
                  .height_px = cylinder.rows * side_px,
                  .pitch_rad = 2 * kPi / (cylinder.circle_cols * side_px),
                  .front_rad = front_rad,
                  .is_full_ring = installed_count == cylinder.circle_cols};

  const double middle_col =
      (cylinder.installed_cols.front() + cylinder.installed_cols.back()) / 2.0;
  std::vector<Vec3> columns;
  for (const int col : cylinder.installed_cols) {
    const double centre_px = (col - middle_col) * side_px;
    for (int x = 0; x < side_px; ++x) {
      const double azimuth = (centre_px + x - (side_px - 1) / 2.0) * display.pitch_rad;
      columns.push_back(
          cylinder.has_flat_panels
              ? on_flat_panel(azimuth, centre_px * display.pitch_rad, cylinder.circle_cols)
              : on_unit_circle(azimuth));
    }
  }
  set_directions(display, columns, cylinder.turn, cylinder.offset_radii);
  return display;
}

Display make_flat_display(int width_px, int height_px, int channel_count, double pitch_rad,
                          double front_rad) {
  Display display{width_px, height_px, channel_count, pitch_rad, front_rad};
  display.is_full_ring = std::abs(width_px * pitch_rad - 2 * kPi) < 1e-9;
  std::vector<Vec3> columns(width_px);
  for (int x = 0; x < width_px; ++x) {
    columns[x] = on_unit_circle((x - (width_px - 1) / 2.0) * pitch_rad);
  }
  set_directions(display, columns);
  return display;
}

}  // namespace patc
