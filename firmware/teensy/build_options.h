// The flags that platformio.ini may set, and their defaults.
#pragma once

#include "firmware/controller/settings.h"
#include "formats/core/g6_panel_sets.h"

#ifndef G6_ETHERNET
#define G6_ETHERNET 1
#endif

namespace patc::teensy {

constexpr controller::Settings chosen_settings() {
  controller::Settings settings;
#ifdef G6_PANEL_ROWS
  settings.panel_rows = G6_PANEL_ROWS;
#endif
#if G6_FIRST_COMMAND_SET
  settings.commands = g6::CommandSet::kFirst;
#endif
#ifdef G6_SPI_CLOCK_MHZ
  settings.spi_clock_mhz = G6_SPI_CLOCK_MHZ;
#endif
#ifdef G6_SIXTEEN_LEVEL_REFRESH_HZ
  settings.sixteen_level_refresh_hz = G6_SIXTEEN_LEVEL_REFRESH_HZ;
#endif
#ifdef G6_TWO_LEVEL_REFRESH_HZ
  settings.two_level_refresh_hz = G6_TWO_LEVEL_REFRESH_HZ;
#endif
#ifdef G6_CLOSED_LOOP_SCALE
  settings.closed_loop_scale = G6_CLOSED_LOOP_SCALE;
#endif
  return settings;
}

static_assert(g6::fits_board(chosen_settings().panel_rows, g6::kBoardCols),
              "G6_PANEL_ROWS must be 2, 3 or 4");
static_assert(chosen_settings().sixteen_level_refresh_hz > 0 &&
                  chosen_settings().two_level_refresh_hz > 0,
              "a refresh rate cannot be 0");

}  // namespace patc::teensy
