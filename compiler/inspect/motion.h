// The horizontal motion of a whole pattern.
#pragma once

#include "compiler/inspect/shift_meter.h"
#include "formats/recording/recording.h"

namespace patc {

struct Motion {
  enum class Kind {
    kStill,
    kNone,  ///< The picture changes, but not by moving sideways.
    kRight,
    kLeft,
    kBackAndForth,
    kAmbiguous,
  };

  Kind kind = Kind::kStill;
  /// The mean over the steps in sight, still ones included. Like the other sizes, it has no sign.
  double px_per_frame = 0;
  double shortest_step_px = 0;
  double longest_step_px = 0;
  /// Fewer than the pattern has, if it is long.
  int measured_step_count = 0;
  /// Steps that change the picture without moving it along.
  int irregular_step_count = 0;
  /// From the last frame to the first.
  Step wrap;

  bool has_direction() const { return kind == Kind::kRight || kind == Kind::kLeft; }
  bool has_speed() const { return kind != Kind::kStill && kind != Kind::kNone; }
};

/// Takes about as long for any pattern: of a long one it measures evenly spread runs of frames.
Motion measure_motion(const Recording& recording);

}  // namespace patc
