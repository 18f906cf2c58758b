// What a stimulus really is, judged from its pixels alone.
#pragma once

#include <optional>
#include <string>

#include "compiler/inspect/motion.h"
#include "formats/recording/recording.h"

namespace patc {

struct Extent {
  int min = 0;
  int max = 0;
};

/// How the last frame leads into the first.
enum class Loop {
  kCloses,
  kStalls,  ///< They are equal, though no other neighbours are.
  kJumps,
};

/// Statistics run over every sample of every frame.
struct Measurement {
  Extent level;
  double mean_level = 0;
  double level_deviation = 0;
  /// Nothing where the format stores none.
  std::optional<Extent> brightness;

  int distinct_frame_count = 0;
  /// Frames that equal the one before.
  int held_frame_count = 0;
  /// The shortest run of frames of which the pattern is a whole number of repeats.
  int cycle_frame_count = 0;
  /// Of levels and brightness, so the same across revisions and layouts.
  std::string fingerprint;

  Motion motion;
  Loop loop = Loop::kCloses;

  double michelson_contrast() const {
    return level.max == 0 ? 0 : 1.0 * (level.max - level.min) / (level.max + level.min);
  }
  double rms_contrast() const { return level.max == 0 ? 0 : level_deviation / mean_level; }
};

/// Throws DataError on a damaged frame.
Measurement measure(const Recording& recording);

}  // namespace patc
