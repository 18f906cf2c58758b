// The commands. Each may rely on the conditions in its row of the table in dispatch.cpp.
#pragma once

#include "firmware/controller/machine.h"

namespace patc::controller::commands {

using Handler = Answer(Machine& machine, ByteView parameters);

// display_commands.cpp
Handler all_off, all_on, open_pattern, start_trial, show_frame, stream_frame, get_position;
Handler set_refresh_rate, get_refresh_rate, set_panel_mode, get_panel_mode;
Handler get_frames_sent, zero_frames_sent, set_spi_clock, get_spi_clock;

// card_commands.cpp
Handler get_pattern_count, get_pattern_name, get_pattern_info, rename_pattern, delete_pattern;
Handler download_pattern, upload_pattern, get_archive, format_card;
Handler upload_panel_firmware, get_panel_firmware_info;

// io_commands.cpp
Handler set_analog_out, get_analog_out, set_analog_table, set_analog_out_mode, get_analog_in;
Handler set_digital_out, get_digital_levels, set_digital_role, get_digital_roles;

// system_commands.cpp
Handler reboot, get_address, get_identity, set_diagnostics, get_diagnostics;
Handler refuse_g4_levels, refuse_psram, refuse_panel_flashing;

/// Hosts look for the word "progress".
inline constexpr std::string_view kBusyText = "card transfer in progress";

}  // namespace patc::controller::commands
