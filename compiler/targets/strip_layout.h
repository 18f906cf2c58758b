// Where the LEDs of a strip, a ring or a matrix lie on the picture.
#pragma once

#include <vector>

#include "formats/streams/strip_codec.h"

namespace patc {

/// A path of LEDs, fed by one channel or by a chain of them.
struct StripSegment {
  /// The stretch of the path that one channel feeds.
  struct Part {
    int channel = 0;
    int led_count = 0;
    bool is_reversed = false;  ///< Its data enters at the far end.
  };

  std::vector<Part> parts;
  strips::PixelFormat format;
  /// Of the rectangle that it fills.
  stream::PixelPlace top_left;
  /// Of the first line. Further lines lie below or to the right, and alternate.
  stream::Heading heading = stream::Heading::kRight;
  int line_length_px = 0;
  /// How far along the path its first LED is; the last ones wrap round.
  int rotation_px = 0;

  int led_count() const;
  /// Just past the rectangle's right and bottom edges.
  stream::PixelPlace end() const;
  std::vector<stream::StripRun> runs() const;
};

}  // namespace patc
