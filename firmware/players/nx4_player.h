// Scans a Barco NX4 tile. Its LEDs are only lit inside scan(), so a stall anywhere else blanks it.
#pragma once

#include "firmware/players/playback.h"

namespace patc::players {

class Nx4Player {
 public:
  Nx4Player(Pins& pins, Playback& playback) : pins_(pins), playback_(playback) {}

  /// Blanks the tile, opens the stream and loads its dot correction.
  stream::Status start();

  /// Lights each of the six rows for one PWM cycle, dark ones too. Call it over and over. Returns
  /// false, having lit nothing, if there is no sound frame.
  bool scan();

 private:
  void shift_while_blank(const uint8_t* words, int clock_count, uint32_t mode);
  void latch_grey_values();
  void light_row(const uint8_t* next_row);

  Pins& pins_;
  Playback& playback_;
  bool is_started_ = false;
  bool owes_extra_clock_ = false;
};

}  // namespace patc::players
