#pragma once

#include <gmock/gmock.h>

#include "firmware/players/playback.h"
#include "tests/support/displays.h"

namespace patc::test {

/// A compiled file as a board would hold it in flash.
struct LoadedStream {
  LoadedStream(Bytes compiled, players::Clock& clock)
      : file(std::move(compiled)),
        storage(file.data(), file.size()),
        buffer(file.size()),
        playback(storage, clock, buffer.data(), buffer.size()) {}

  /// Flips a bit in a frame's payload, or flips it back. The stream must be open.
  void damage(uint32_t frame) { file.at(playback.header().frame_offset(frame) + 20) ^= 1; }

  Bytes file;
  stream::MemoryStorage storage;
  Bytes buffer;
  players::Playback playback;
};

/// Compares two pictures, and reports the first difference.
inline void expect_same_picture(int width_px, int height_px, const SampleAt& shown,
                                const SampleAt& expected) {
  for (int i = 0; i < width_px * height_px * 3; ++i) {
    const int x = i / 3 % width_px;
    const int y = i / 3 / width_px;
    if (shown(x, y, i % 3) == expected(x, y, i % 3)) continue;
    FAIL() << "colour " << i % 3 << " at (" << x << ", " << y << ") is " << shown(x, y, i % 3)
           << ", not " << expected(x, y, i % 3);
  }
}

}  // namespace patc::test
