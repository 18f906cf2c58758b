// Pictures on placards. A pixel takes the mean of the picture under it, at any scale.
#pragma once

#include <vector>

#include "generators/shapes/placard.h"

namespace patc {

/// One plane of a picture, kept as running sums so that any box costs the same.
class Bitmap {
 public:
  /// `values` has the top row first.
  Bitmap(int width, int height, const float* values);

  int width() const { return width_; }
  int height() const { return height_; }

  /// Stretches it over a box about the placard's centre.
  void trace(const Placard& placard, double width_rad, double height_rad, Coverage& out) const;

 private:
  double sum_before(double x, double y) const;
  double mean_around(double x, double y, double half_width, double half_height) const;

  int width_;
  int height_;
  std::vector<double> sums_;
};

/// A picture with transparency.
class Sprite {
 public:
  /// From the same thing painted over black and over kFullOn.
  Sprite(const Canvas& over_black, const Canvas& over_white);

  int width() const { return alpha_.width(); }
  int height() const { return alpha_.height(); }

  /// The canvas has as many channels as those that it was made from.
  void paint(const Placard& placard, double width_rad, double height_rad, Canvas& canvas) const;

 private:
  Bitmap alpha_;
  /// Already multiplied by alpha.
  std::vector<Bitmap> channels_;
};

}  // namespace patc
