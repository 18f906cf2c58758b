// What differs between one controller and another.
#pragma once

#include "formats/core/g6_messages.h"
#include "formats/core/g6_panel_sets.h"

namespace patc::controller {

inline constexpr size_t kMaxStreamedFrameSize =
    g6::streamed_frame_size(g6::kMaxBoardRows * g6::kBoardCols, g6::Depth::kSixteenLevels);

struct Settings {
  /// Of ten panels each: 2, 3 or 4.
  int panel_rows = 2;
  g6::CommandSet commands = g6::CommandSet::kCurrent;

  /// Until the host sets others. At 10 MHz, four rows leave no time for faster refresh.
  uint16_t spi_clock_mhz = 10;
  uint16_t sixteen_level_refresh_hz = 300;
  uint16_t two_level_refresh_hz = 1000;

  /// In mode 4, frames/s = volts * gain / 10 * this. Some revisions of the labs' firmware use 100.
  int closed_loop_scale = 1;
};

}  // namespace patc::controller
