// What hangs on each channel of a strip board, and what feeds it.
#pragma once

#include <array>
#include <cstdint>
#include <initializer_list>

#include "formats/core/strip_slots.h"

namespace patc::players {

using Slot = std::array<uint8_t, strips::kSlotSize>;
/// Red, green, blue and white.
using Rgbw = std::array<uint8_t, 4>;

inline void put_byte(Slot& slot, int channel, uint8_t value) {
  slot[strips::enable_offset(channel)] |= strips::enable_bit(channel);
  slot[strips::data_offset(channel)] = value;
}

enum class Feed : uint8_t {
  kRecorded,  ///< Its own channel of the stream.
  kRelay,     ///< The pixels that arrive on an input.
  kOnOff,     ///< A test pattern that steps twice a second.
  kEmpty,     ///< The line stays low.
};

struct StripChannel {
  /// No feed sends more than this, not even a recorded one.
  int pixel_count = strips::kMaxChannelBytes / strips::kGrb.size;
  strips::PixelFormat format = strips::kGrb;
  Feed feed = Feed::kRecorded;
  int input = 0;  ///< Of a relay.
  /// Relay and test feeds are one long row of pixels. These say which of them the channel shows.
  int chain_offset = 0;
  bool is_reversed = false;

  int byte_count() const { return pixel_count * format.size; }
  int chain_index(int pixel) const {
    return chain_offset + (is_reversed ? pixel_count - 1 - pixel : pixel);
  }
};

using StripChannels = std::array<StripChannel, strips::kChannelCount>;

/// Gives the listed channels consecutive stretches of one feed. Those with no pixels drop out.
inline void chain_channels(StripChannels& channels, std::initializer_list<int> listed, Feed feed,
                           int input = 0, int chain_offset = 0) {
  for (const int index : listed) {
    StripChannel& channel = channels[index];
    channel.feed = channel.pixel_count > 0 ? feed : Feed::kEmpty;
    channel.input = input;
    channel.chain_offset = chain_offset;
    chain_offset += channel.pixel_count;
  }
}

}  // namespace patc::players
