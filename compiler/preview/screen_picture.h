// Frames as a screen shows them: 8-bit RGB, with the top level white whatever the brightness.
#pragma once

#include <array>
#include <vector>

#include "formats/images/png.h"
#include "formats/recording/recording.h"

namespace patc {

using Rgb = std::array<uint16_t, 3>;

/// What previews play at where neither the file nor the user names a rate.
inline constexpr double kDefaultPreviewRateHz = 25;

/// A white channel is added to the other three.
Picture to_screen_picture(const Frame& frame, const RecordingInfo& info);
Picture read_screen_picture(const Recording& recording, int frame);

/// Pixels become squares of `factor` pixels a side.
Picture enlarged(const Picture& picture, int factor);
/// Averages squares of `factor` pixels a side.
Picture reduced(const Picture& picture, int factor);
/// The largest factor, at least 1, that keeps a picture within a box.
int factor_to_fill(PictureSize size, PictureSize box);

/// Up to `wanted` numbers from 0 to count - 1, with both ends.
std::vector<int> spread_evenly(int count, int wanted);

}  // namespace patc
