#include "generators/motion/timing.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace patc {
namespace {

constexpr int64_t kSaturatedFrameCount = int64_t{1} << 30;

}  // namespace

Timing Timing::of(int64_t frame_count, Kind kind) {
  return {static_cast<int>(std::min(frame_count, kSaturatedFrameCount)), kind};
}

Timing operator|(Timing a, Timing b) {
  if (a.is_still() && a.frame_count <= b.frame_count) return b;
  if (b.is_still() && (a.is_still() || b.frame_count <= a.frame_count)) return a;
  if (a.kind == Timing::Kind::kLoop && b.kind == Timing::Kind::kLoop) {
    return Timing::loop(std::lcm<int64_t>(a.frame_count, b.frame_count));
  }
  return Timing::once(std::max(a.frame_count, b.frame_count));
}

ClosedLoop close_loop(double frames_per_cycle) {
  constexpr double kTolerance = 1e-3;
  frames_per_cycle = std::clamp<double>(frames_per_cycle, kTolerance, kSaturatedFrameCount);
  // This ends by 500 frames, where half a frame is within the tolerance.
  for (int cycle_count = 1;; ++cycle_count) {
    const double frames = cycle_count * frames_per_cycle;
    if (std::abs(frames - std::round(frames)) <= kTolerance * frames) {
      return {static_cast<int>(std::round(frames)), cycle_count};
    }
  }
}

}  // namespace patc
