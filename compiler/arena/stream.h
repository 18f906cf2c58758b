// Sending frames to a controller in mode 5.
#pragma once

#include <cstdint>
#include <functional>

#include "compiler/arena/controller.h"
#include "formats/recording/recording.h"

namespace patc::client {

/// What pacing needs of time. Tests supply their own.
struct Pacer {
  std::function<Clock::time_point()> now = Clock::now;
  /// Returning false ends the stream.
  std::function<bool(Clock::time_point)> sleep_until;
};

struct StreamReport {
  uint64_t sent_count = 0;
  /// Frames that the controller had not yet taken when the next was due.
  uint64_t late_count = 0;
  /// The longest from a frame's time until the controller had taken it.
  Seconds worst_delay{0};
  /// From the first frame's time to the end of the last one's.
  Seconds elapsed{0};

  double reached_hz() const { return sent_count == 0 ? 0 : sent_count / elapsed.count(); }
};

/// Sends `frame_count` frames of a file from open_checked(), going round it as often as needed.
/// Frame n is due n / rate_hz after the start, so delays do not add up, and none is skipped. The
/// last frame stays on the display.
StreamReport stream(Controller& controller, const Recording& file, double rate_hz,
                    uint64_t frame_count, const Pacer& pacer);

}  // namespace patc::client
