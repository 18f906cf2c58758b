// Making and reading small pattern files.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "formats/core/g6_arenas.h"
#include "formats/recording/recording.h"

namespace patc::test {

/// Gives the level of a pixel; y counts from the top.
using LevelAt = std::function<int(int frame, int x, int y)>;

/// Sixteen levels with no symmetry in space or time, so that any misplaced one shows.
int speckle(int frame, int x, int y);

g6::Header header_for(std::string_view arena, int level_count, int frame_count);

Bytes make_pattern(const g6::Header& header, const LevelAt& level_at,
                   uint8_t brightness = g6::kDefaultBrightness);

/// An 8-bit grey PNG file; `sample_at` is called with frame 0.
Bytes make_grey_png(int width_px, int height_px, const LevelAt& sample_at);

/// A whole file of any format, decoded.
struct Movie {
  RecordingInfo info;
  std::vector<Frame> frames;

  int at(int frame, int x, int y, int channel = 0) const {
    return frames.at(frame).samples.at((y * info.width_px + x) * info.channel_count + channel);
  }
};

Movie read_movie(const SharedBytes& bytes);
inline Movie read_movie(const std::string& path) { return read_movie(open_file(path)); }

/// Every fault of a file, in the order found.
FaultList find_faults(const Bytes& file);

}  // namespace patc::test
