// How long things last when nobody says, and how that combines.
#pragma once

#include <cstdint>

namespace patc {

struct Timing {
  enum class Kind {
    kStill,  ///< Every frame is the same.
    kLoop,   ///< The frame after the last equals the first.
    kOnce,
  };

  int frame_count = 1;
  Kind kind = Kind::kStill;

  /// Counts too large for any pattern saturate, so that they can be refused later.
  static Timing of(int64_t frame_count, Kind kind);
  static Timing loop(int64_t frame_count) { return of(frame_count, Kind::kLoop); }
  static Timing once(int64_t frame_count) { return of(frame_count, Kind::kOnce); }

  /// It changes, but has no length of its own.
  static Timing endless() { return once(1); }

  bool is_still() const { return kind == Kind::kStill; }
  bool is_endless() const { return kind == Kind::kOnce && frame_count == 1; }
};

/// Of two things shown together. Loops run until both close; otherwise the longer decides.
Timing operator|(Timing a, Timing b);

struct ClosedLoop {
  int frame_count = 1;
  int cycle_count = 1;

  double cycles_per_frame() const { return static_cast<double>(cycle_count) / frame_count; }
};

/// The fewest whole frames that hold whole cycles, if their rate may change by 0.1%.
ClosedLoop close_loop(double frames_per_cycle);

}  // namespace patc
