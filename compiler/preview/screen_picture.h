// Frames as a screen shows them: 8-bit RGB.
#pragma once

#include <array>
#include <vector>

#include "formats/images/png.h"
#include "formats/recording/recording.h"

namespace patc {

using Rgb = std::array<uint16_t, 3>;

/// What previews play at where neither the file nor the user names a rate.
inline constexpr double kDefaultPreviewRateHz = 25;

/// The top level is white in a pattern's brightest frames, and frames of less brightness are dimmed
/// in proportion. A white channel is added to the other three.
class ScreenReader {
 public:
  /// Looks through the whole recording, which must outlive it.
  explicit ScreenReader(const Recording& recording);

  /// Throws DataError on a damaged frame.
  Picture read(int frame);
  /// Of the panels in the frame that was read last.
  const Bytes& brightness() const { return frame_.brightness; }

 private:
  const Recording& recording_;
  Frame frame_;
  int peak_brightness_ = 0;  ///< 0 if nothing is to be dimmed.
};

/// Pixels become squares of `factor` pixels a side.
Picture enlarged(const Picture& picture, int factor);
/// Averages squares of `factor` pixels a side.
Picture reduced(const Picture& picture, int factor);
/// The largest factor, at least 1, that keeps a picture within a box.
int factor_to_fill(PictureSize size, PictureSize box);

/// Up to `wanted` numbers from 0 to count - 1, with both ends.
std::vector<int> spread_evenly(int count, int wanted);

}  // namespace patc
