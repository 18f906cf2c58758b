// Dots spread evenly through the cube around the animal, seen while within distance 1.
#pragma once

#include "generators/canvas/layer.h"
#include "generators/motion/curve.h"
#include "generators/procedural/dot_painter.h"

namespace patc {

enum class DotShading {
  kFixed,    ///< All high.
  kUniform,  ///< Anything from low to high.
  kBinary,   ///< Low or high.
};

struct Starfield {
  int dot_count = 0;  ///< In the cube, of which pi / 6 are seen.
  Flow flow = Flow::kRotation;
  Turn turn;  ///< As for stripes.
  /// How far the flow has carried the dots: an angle, or for a translation a distance.
  Curve travel;
  Curve radius_rad;
  /// The radius is then that at distance 1.
  bool grows_when_near = false;
  DotShading shading = DotShading::kFixed;
  Overlap overlap = Overlap::kNearest;
  Shades shades;
  bool is_crisp = false;
  uint64_t seed = 0;
};

/// The travel after which a flow's picture repeats.
constexpr double starfield_cycle(Flow flow) {
  return flow == Flow::kRotation ? 2 * kPi : flow == Flow::kTranslation ? 2 : kPi;
}

SharedLayer make_starfield(const Display& display, const Starfield& field);

}  // namespace patc
