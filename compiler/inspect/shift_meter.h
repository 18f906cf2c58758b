// Finds how far a picture has moved sideways between two frames.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "formats/recording/recording.h"

namespace patc {

/// What happens between one frame and the next.
struct Step {
  enum class Kind {
    kStill,
    kOutOfSight,  ///< Still, with nothing in view that could move: it is behind a mask or a gap.
    kShift,
    kShiftEitherWay,  ///< As when a grating jumps by half its period.
    kOtherChange,
  };

  Kind kind = Kind::kStill;
  double shift_px = 0;  ///< To the right. The shortest, if the picture is periodic.
  /// The size is a guess, since all that moves lies at the rim of a mask or of the display.
  bool is_rough = false;
};

/// The whole pixels of a shift are those that best explain the pixels that changed, so a still
/// background does not count. The fraction comes from how the difference between the frames grows
/// on either side of that.
class ShiftMeter {
 public:
  explicit ShiftMeter(const RecordingInfo& info);

  /// Show it the steps of a pattern and then call `settle`, so that it knows the still parts.
  void learn(const Frame& before, const Frame& after);
  void settle();
  Step measure(const Frame& before, const Frame& after) const;

 private:
  struct Spot {
    int row_start;  ///< The sample at x = 0 in the same row and channel.
    int x;
  };
  struct Pair {
    const std::vector<uint16_t>& before;
    const std::vector<uint16_t>& after;
    std::vector<Spot> changed;
  };

  template <typename Visit>
  void for_each_spot(Visit visit) const;
  /// The sample `shift_px` to the right of a spot; -1 beyond the edge of the display.
  int beside(Spot spot, int shift_px) const;
  /// Whether all from `low_px` to `high_px` right of a spot is on the display and free to move.
  bool is_free(Spot spot, int low_px, int high_px) const;
  /// Whether it lies in or next to a part of the picture that never changes.
  bool is_on_rim(Spot spot) const;
  bool has_free_edge(const Frame& frame) const;

  /// The share of the change that no shift from `low_px` to `high_px` explains. It gives up early
  /// on a share that must exceed `limit`.
  double unexplained_share(const Pair& pair, int low_px, int high_px, double limit) const;
  /// Whether the shift also suits the pixels that did not change.
  bool suits_whole_picture(const Pair& pair, int shift_px) const;
  /// Whether, away from the still parts, the shift fits far worse than no shift at all.
  bool contradicts_moving_parts(const Pair& pair, int shift_px) const;
  /// Nothing unless the frames differ more on both sides of `shift_px` than at it.
  std::optional<double> refine(const Pair& pair, int shift_px) const;

  const RecordingInfo& info_;
  int step_count_ = 0;
  std::vector<uint8_t> has_changed_;
  /// For each sample: the steps in which a still edge rises to its right, less those it falls in.
  std::vector<int> still_edge_votes_;
  /// For each sample: how many in a row, ending with it, lie clear of the still parts.
  std::vector<int> free_run_px_;
};

}  // namespace patc
