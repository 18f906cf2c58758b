// Numbers, places and colours that change from frame to frame.
#pragma once

#include <array>
#include <functional>
#include <memory>
#include <utility>
#include <vector>

#include "generators/canvas/colour.h"
#include "generators/geometry/direction.h"
#include "generators/motion/timing.h"

namespace patc {

/// A number for every frame from 0 up, also past the end of its timing. Copies are cheap.
class Curve {
 public:
  using Function = std::function<double(int frame)>;

  Curve(double constant = 0) : constant_(constant) {}
  Curve(Function function, Timing timing)
      : function_(std::make_shared<const Function>(std::move(function))), timing_(timing) {}

  double operator()(int frame) const { return function_ ? (*function_)(frame) : constant_; }
  Timing timing() const { return timing_; }
  bool is_constant() const { return !function_; }

  /// `offset + factor * value`
  Curve scaled(double factor, double offset = 0) const;

 private:
  double constant_ = 0;
  std::shared_ptr<const Function> function_;
  Timing timing_;
};

/// Two angles in radians: a direction, an offset, a size or a range.
struct CurvePair {
  Curve first;
  Curve second;

  Direction direction(int frame) const { return {first(frame), second(frame)}; }
  Timing timing() const { return first.timing() | second.timing(); }
};

struct ColourCurve {
  std::array<Curve, 4> channels;

  ColourCurve(const Colour& colour = {})
      : channels{colour.red, colour.green, colour.blue, colour.white} {}

  Colour operator()(int frame) const {
    return {channels[0](frame), channels[1](frame), channels[2](frame), channels[3](frame)};
  }
  Timing timing() const {
    return channels[0].timing() | channels[1].timing() | channels[2].timing() |
           channels[3].timing();
  }
};

/// The two colours of a texture. A contrast below 1 draws them together; a negative one swaps them.
struct Shades {
  ColourCurve high = Colour::grey(1);
  ColourCurve low;
  Curve contrast = 1;

  Colour high_at(int frame) const;
  Colour low_at(int frame) const;
  Timing timing() const { return high.timing() | low.timing() | contrast.timing(); }
};

enum class Ease {
  kLinear,
  kIn,     ///< From rest, at constant acceleration.
  kOut,    ///< To rest, likewise.
  kInOut,  ///< Half a cosine.
  kJump,   ///< Stay until the next keyframe.
  kLoom,   ///< A full angle between 0 and pi, with cot(angle / 2) linear in time.
};

struct Keyframe {
  double frame = 0;
  double value = 0;
  Ease ease = Ease::kLinear;  ///< Of the way to this keyframe.
};

/// Passes through keyframes, which are in order of time, and stays at the first and the last.
Curve keyframe_curve(std::vector<Keyframe> keyframes);

enum class Waveform { kSine, kTriangle, kSawtooth, kSquare, kRandom };

struct Oscillation {
  Waveform form = Waveform::kSine;
  double cycles_per_frame = 0;
  double phase_cycles = 0;
  /// The share of the time that a square or random wave is high.
  double high_share = 0.5;
  uint64_t seed = 0;
  Timing timing;
  /// A chirp: the frequency reaches this multiple at the end of the timing, and starts again.
  double sweep_factor = 1;
  bool sweeps_by_octaves = false;
};

/// Between 0 and 1. A sine and a triangle start half way up, a sawtooth low and a square high. A
/// random wave is high or low for a cycle at a time.
Curve wave_curve(const Oscillation& wave);

}  // namespace patc
