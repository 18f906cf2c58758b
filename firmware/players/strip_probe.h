// What a strip board can learn at start-up by lighting LEDs and measuring the current.
#pragma once

#include "firmware/players/board.h"
#include "firmware/players/strip_channel.h"

namespace patc::players {

/// Finds how many bytes a strip takes, in at most 12 questions. `draws_current(first, count)` says
/// whether lighting those bytes alone can be measured.
template <typename DrawsCurrent>
int bisect_byte_count(DrawsCurrent draws_current) {
  // Both kinds of pixel start on multiples of 12, so three bytes from there are all lit or all
  // absent, and a quick reading can tell which.
  constexpr int kWindowBytes = 12;
  constexpr int kCoarseProbeBytes = 3;
  if (!draws_current(0, kCoarseProbeBytes)) return 0;
  int last_lit = 0;
  int first_dark = strips::kMaxChannelBytes;
  while (first_dark - last_lit > 1) {
    const int middle = (last_lit + first_dark) / 2;
    const bool is_coarse = first_dark - last_lit > kWindowBytes;
    (draws_current(middle, is_coarse ? kCoarseProbeBytes : 1) ? last_lit : first_dark) = middle;
  }
  return first_dark;
}

/// Sets the pixel count and format that fit a length. Three-byte pixels win where both fit, so an
/// RGBW strip with a multiple of three pixels needs correcting. Returns false if neither fits.
bool guess_pixels(int byte_count, StripChannel& channel);

/// A reading of 11 to 16 bits. Medians reject spikes, and their mean gives the extra bits.
uint32_t measure_current(StripPort& port, int bit_count);

/// Sets the pixel count and format of every channel, and leaves all dark. Bit i of the result is
/// set if the length of channel i fits no kind of pixel.
uint16_t discover_strips(StripPort& port, StripChannels& channels);

/// Lights ever more pixels, channel after channel, until the supply gives more than the limit,
/// and shortens the channels to those that stayed within it. Leaves all dark. Returns how many
/// pixels it cut off. The sensor reads up to 11 A.
int limit_strip_power(StripPort& port, StripChannels& channels, uint16_t limit_ma = 10000);

}  // namespace patc::players
