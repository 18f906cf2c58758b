// Feeds 16 channels of one-wire strips, each from a stream, an input or a test pattern.
#pragma once

#include "firmware/players/playback.h"
#include "firmware/players/relay_input.h"
#include "firmware/players/strip_channel.h"
#include "firmware/players/tick_log.h"

namespace patc::players {

/// All are optional, and outlive the player.
struct StripExtras {
  Playback* playback = nullptr;
  RelayInput* inputs = nullptr;
  int input_count = 0;
  TickLog* log = nullptr;
};

class StripPlayer {
 public:
  static constexpr uint64_t kOnOffPeriodUs = 500000;

  /// The channels may be changed between calls of poll().
  StripPlayer(StripPort& port, Clock& clock, const StripChannels& channels,
              const StripExtras& extras)
      : port_(port), clock_(clock), channels_(channels), extras_(extras) {}

  /// Opens the stream. Only recorded feeds need this.
  stream::Status start();

  /// Sends a whole frame and its reset gap on each channel whose feed has a new one, so a stall
  /// between calls cannot tear a frame. A damaged recorded frame is sent as darkness. Call it over
  /// and over. Returns whether it sent anything.
  bool poll();

 private:
  /// A channel's progress through one frame.
  struct Cursor {
    int byte_count = 0;
    int pixel = 0;
    int byte_in_pixel = 0;
    Rgbw colour{};
  };

  void read_inputs();
  bool step_on_off_feed();
  /// Sets the cursors of the channels that are due, and returns how many slots they need.
  int open_frames();
  uint8_t next_live_byte(const StripChannel& channel, Cursor& cursor) const;
  Slot make_slot(int index);

  StripPort& port_;
  Clock& clock_;
  const StripChannels& channels_;
  StripExtras extras_;
  std::array<Cursor, strips::kChannelCount> cursors_;
  int recorded_slot_count_ = 0;  ///< 0 until started.
  uint64_t next_on_off_us_ = 0;
  int on_off_step_ = -1;
};

/// The test pattern: 32 lit pixels and 32 dark ones. The lit ones are four ramps, of white, green,
/// red and blue, in which each pixel has twice the level of the one before.
Rgbw on_off_pixel(int position);

}  // namespace patc::players
