#pragma once

#include <string>

#include "formats/recording/recording.h"

namespace patc {

/// Browsers slow a faster GIF down to 10 Hz.
inline constexpr double kMaxGifRateHz = 50;

/// Writes every frame, enlarged, at up to kMaxGifRateHz.
void write_gif(const Recording& recording, double rate_hz, const std::string& path);

}  // namespace patc
