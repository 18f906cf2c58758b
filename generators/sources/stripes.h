// Periodic stripes on the viewing sphere: the picture behind gratings, edges and reverse phi.
#pragma once

#include <memory>

#include "generators/canvas/canvas.h"
#include "generators/geometry/cover.h"

namespace patc {

enum class Wave { kSquare, kSine };
enum class Flow { kRotation, kTranslation, kExpansion };

/// Turns a flow's axis to point straight down, where its coordinates are simplest.
Turn turn_for_pole(Direction pole);
/// Likewise, for the axis that makes motion at `at` head right, turned clockwise by `angle_rad`.
Turn turn_for_local_motion(Flow flow, Direction at, double angle_rad);

/// What stays the same from frame to frame.
struct StripeShape {
  Wave wave = Wave::kSquare;
  Flow flow = Flow::kRotation;
  Turn turn;
  double period_rad = 0;
  int sample_count = kDefaultSampleCount;
  /// Fade to the mean near the axis, where stripes get finer than pixels.
  bool blurs_poles = true;
  /// If given, each pixel's coordinate, in place of that of the flow.
  std::vector<double> coordinates_rad;
};

/// What may change.
struct StripeState {
  double shift_periods = 0;
  double bright_share = 0.5;
  Colour high = Colour::grey(1);
  Colour low;
};

/// Holds a table of each pixel's place in the wave, so that a frame needs no trigonometry.
class Stripes {
 public:
  virtual ~Stripes() = default;

  /// Sets every pixel.
  virtual void draw(const StripeState& state, Canvas& canvas) const = 0;
};

std::unique_ptr<Stripes> make_stripes(const Display& display, const StripeShape& shape);

}  // namespace patc
