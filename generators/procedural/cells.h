// Textures of rectangular cells on the pixel grid, counted from the picture's top left corner.
#pragma once

#include "generators/canvas/layer.h"
#include "generators/motion/curve.h"

namespace patc {

struct CellGrid {
  const Display& display;
  double cell_width_rad = 0;
  double cell_height_rad = 0;
  bool is_crisp = false;
  Shades shades;
};

/// The first cell is high while `phase` is 1 and low while it is 0; its neighbours do the opposite.
SharedLayer make_checkerboard(const CellGrid& grid, const Curve& phase);

enum class Distribution { kBinary, kTernary, kUniform, kGaussian, kSparse };

struct Noise {
  Distribution distribution = Distribution::kBinary;
  /// The share of cells that are high (binary), or that are high or low and not the mean (sparse).
  Curve density = 0.5;
  /// Gaussian: as a share of the range from low to high, to which values are clipped.
  double sigma = 0;
  /// Uniform: this many evenly spaced values, at least 2, are equally likely.
  int value_count = 2;
  /// How long each picture lasts; 0 for ever.
  int refresh_frames = 0;
  uint64_t seed = 0;
};

/// Its pictures never repeat, so it has no length of its own.
SharedLayer make_noise(const CellGrid& grid, const Noise& noise);

}  // namespace patc
