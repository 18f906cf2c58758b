// Painting many discs: small ones as splats where the display allows, the others as shapes.
#pragma once

#include <vector>

#include "generators/procedural/dot_kernels.h"
#include "generators/shapes/placard.h"

namespace patc {

enum class Overlap { kNearest, kSum, kMean };

/// Collects one frame's dots. A shade is a share of the way from `low` to `high`.
class DotPainter {
 public:
  /// A thread has one at a time.
  DotPainter(const Display& display, DrawStyle style);

  /// Whether splats can stand for dots on this display.
  bool takes_splats() const { return takes_splats_; }

  /// Later dots lie over earlier ones. One of no width is dropped, without a branch to mispredict.
  void add_splat(const Splat& splat) {
    if (splat_count_ == splats_.size()) splats_.resize(2 * splat_count_ + 256);
    splats_[splat_count_] = splat;
    splat_count_ += splat.half_width_px > 0 ? 1 : 0;
  }
  void add_disc(Direction centre, double radius_rad, float shade);

  void paint(const Colour& low, const Colour& high, Overlap overlap, Canvas& canvas) const;

 private:
  struct Disc {
    size_t splats_before;
    float shade;
    Direction centre;
    double radius_rad;
  };

  void paint_plane(float low, float high, bool adds, Plane<float>& plane) const;

  const Display& display_;
  DrawStyle style_;
  bool takes_splats_;
  std::vector<Splat>& splats_;
  size_t splat_count_ = 0;
  std::vector<Disc> discs_;
};

}  // namespace patc
