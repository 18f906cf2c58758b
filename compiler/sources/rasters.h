// Decoded files as the generators take them. A raster refers to the samples that it was made of.
#pragma once

#include "formats/images/png.h"
#include "formats/recording/recording.h"
#include "generators/sources/raster.h"

namespace patc {

inline Raster raster_of(const Picture& picture) {
  return {.width_px = picture.size.width_px,
          .height_px = picture.size.height_px,
          .colour_channel_count = picture.colour_channel_count(),
          .has_alpha = picture.has_alpha(),
          .full_sample = picture.max_sample,
          .opaque_sample = picture.max_sample,
          .samples = picture.samples};
}

inline Raster raster_of(const Frame& frame, const RecordingInfo& info) {
  return {.width_px = info.width_px,
          .height_px = info.height_px,
          .colour_channel_count = info.channel_count,
          .full_sample = info.level_count - 1,
          .samples = frame.samples};
}

}  // namespace patc
