#include "compiler/preview/animation.h"

#include <algorithm>
#include <cmath>

#include "compiler/files/output_file.h"
#include "compiler/preview/screen_picture.h"
#include "formats/images/gif.h"

namespace patc {

void write_gif(const Recording& recording, double rate_hz, const std::string& path) {
  constexpr PictureSize kLargestSize{800, 320};
  const RecordingInfo& info = recording.info();
  const int factor = factor_to_fill({info.width_px, info.height_px}, kLargestSize);
  // Rounding the times, not the durations, keeps the mean rate true.
  const auto start_centiseconds = [&](int frame) {
    return std::llround(frame * 100 / std::min(rate_hz, kMaxGifRateHz));
  };

  ScreenReader reader(recording);
  AtomicFile file(path);
  GifWriter gif({info.width_px * factor, info.height_px * factor},
                [&](std::span<const uint8_t> bytes) { file.write(bytes); });
  for (int frame = 0; frame < info.frame_count; ++frame) {
    const auto duration = start_centiseconds(frame + 1) - start_centiseconds(frame);
    gif.add_frame(enlarged(reader.read(frame), factor),
                  static_cast<int>(std::min<int64_t>(duration, UINT16_MAX)));
  }
  gif.finish();
  file.commit();
}

}  // namespace patc
