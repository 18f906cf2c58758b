// Scans MBI5034 panels. Their LEDs are only lit inside scan(), so a stall anywhere else blanks
// them.
#pragma once

#include "firmware/players/playback.h"

namespace patc::players {

class Mbi5034Player {
 public:
  /// How long the top level is lit on each address. 3, 15 and 255 all divide it.
  static constexpr uint32_t kAddressLitNs = 1020000;

  Mbi5034Player(Pins& pins, Playback& playback) : pins_(pins), playback_(playback) {}

  /// Blanks the panels, opens the stream and writes its gain word.
  stream::Status start();

  /// Shows every bit plane on each of the four addresses. Call it over and over. Returns false,
  /// having lit nothing, if there is no sound frame.
  bool scan();

 private:
  void write_configuration(uint16_t word);
  void load_row(const uint8_t* clocks, uint32_t idle_levels);
  void light_for(uint32_t lit_ns, uint32_t period_ns, uint32_t idle_levels);

  Pins& pins_;
  Playback& playback_;
  int plane_count_ = 0;  ///< 0 until started.
};

}  // namespace patc::players
