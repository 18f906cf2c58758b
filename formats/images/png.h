// PNG files of every colour type, depth and interlacing, with their samples as stored.
#pragma once

#include <cstdint>
#include <vector>

#include "formats/io/byte_source.h"

namespace patc {

inline constexpr int kMaxPictureSidePx = 16384;
inline constexpr int64_t kMaxPicturePixelCount = int64_t{1} << 25;

struct PictureSize {
  int width_px = 0;
  int height_px = 0;

  bool operator==(const PictureSize&) const = default;
};

struct Picture {
  PictureSize size;
  int channel_count = 1;  ///< Grey, grey and alpha, RGB, or RGBA.
  int max_sample = 255;   ///< Full intensity, and full opacity: 1, 3, 15, 255 or 65535.
  /// Top row first, with a pixel's channels side by side.
  std::vector<uint16_t> samples;

  bool has_alpha() const { return channel_count % 2 == 0; }
  int colour_channel_count() const { return channel_count < 3 ? 1 : 3; }
};

/// Reads only the header. Like decode_png, it throws DataError on anything but a PNG within the
/// limits above.
PictureSize read_png_size(const ByteSource& png);

/// Palettes become RGB, and a transparent colour becomes alpha. Gamma chunks are not applied.
void decode_png(const ByteSource& png, Picture& out);

/// `max_sample` must be 255 or 65535.
Bytes encode_png(const Picture& picture);

}  // namespace patc
