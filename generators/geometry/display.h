// A display is a grid of pixels, each with the direction in which the animal sees it.
#pragma once

#include <cstddef>
#include <vector>

#include "generators/geometry/direction.h"

namespace patc {

/// A column of pixels, half way up.
struct Column {
  Vec3 left_edge;
  Vec3 right_edge;
  /// Where its middle is on the pixel grid: one pitch a column from the front, missing ones
  /// counted.
  double place_rad = 0;
};

struct Display {
  int width_px = 0;
  int height_px = 0;
  int channel_count = 1;  ///< Grey, RGB or RGBW.
  double pitch_rad = 0;   ///< The angle meant by "1 px".
  /// The azimuth, from the middle of the picture, that the animal faces.
  double front_rad = 0;
  bool is_full_ring = false;
  /// Top row first, with the front already at azimuth 0. Not of unit length.
  std::vector<Vec3> directions;

  std::vector<Column> columns;
  /// From a pixel to the one above.
  Vec3 row_step;
  /// No part of a pixel is seen further than this from its middle.
  double pixel_reach_rad = 0;
  /// Smooth, upright, centred on the animal and without gaps, so a column's place is its azimuth.
  bool is_plain_cylinder = false;
  /// It has no set viewpoint, so shapes lie on its pixel grid unless told otherwise.
  bool is_flat = false;

  double rows_above_middle(int y) const { return (height_px - 1) / 2.0 - y; }
  /// The middle of a pixel, measured along the pixel grid.
  Direction place(int x, int y) const {
    return {columns[x].place_rad, rows_above_middle(y) * pitch_rad};
  }
  size_t pixel_count() const { return size_t{1} * width_px * height_px; }
};

/// A ring of square panels around the animal, perhaps with columns missing.
struct Cylinder {
  int panel_side_px = 0;
  int rows = 0;
  int circle_cols = 0;
  std::vector<int> installed_cols;  ///< Ascending.
  bool has_flat_panels = false;     ///< A polygon in place of a smooth cylinder.
  Turn turn;
  Vec3 offset_radii;  ///< Applied after the turn.
};

Display make_cylinder_display(const Cylinder& cylinder, double front_rad = 0);

/// A tile or strip with no set viewpoint. Each column is one pitch further in azimuth, so lengths
/// given in px are exact on it.
Display make_flat_display(int width_px, int height_px, int channel_count, double pitch_rad,
                          double front_rad = 0);

}  // namespace patc
