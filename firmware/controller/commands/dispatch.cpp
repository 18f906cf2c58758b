#include "firmware/controller/commands/dispatch.h"

#include "firmware/controller/commands/commands.h"

namespace patc::controller {
namespace {

using g6::Opcode;

enum Condition : uint8_t {
  kInFirstSet = 1 << 0,  ///< The first command set has it too.
  kOpcodeFirst = 1 << 1,
  kNeedsDisplayOff = 1 << 2,
  kNeedsNoTransfer = 1 << 3,
};

constexpr int kAnySize = -1;

struct Command {
  Opcode opcode;
  commands::Handler* run;
  int parameter_size = kAnySize;
  uint8_t conditions = 0;

  bool has(Condition condition) const { return (conditions & condition) != 0; }
};

constexpr Command kCommands[] = {
    {Opcode::kShowFrame, commands::show_frame, kAnySize, kInFirstSet},
    {Opcode::kStreamFrame, commands::stream_frame, kAnySize, kInFirstSet | kOpcodeFirst},
    {Opcode::kAllOff, commands::all_off, kAnySize, kInFirstSet},
    {Opcode::kStop, commands::all_off, kAnySize, kInFirstSet},
    {Opcode::kAllOn, commands::all_on, kAnySize, kInFirstSet | kNeedsNoTransfer},
    {Opcode::kOpenPattern, commands::open_pattern, 2, kNeedsNoTransfer},
    {Opcode::kStartTrial, commands::start_trial, kAnySize, kInFirstSet | kNeedsNoTransfer},
    {Opcode::kGetPosition, commands::get_position},
    {Opcode::kSetRefreshRate, commands::set_refresh_rate, 2, kInFirstSet},
    {Opcode::kGetRefreshRate, commands::get_refresh_rate},
    {Opcode::kSetPanelMode, commands::set_panel_mode, 1},
    {Opcode::kGetPanelMode, commands::get_panel_mode},
    {Opcode::kGetFramesSent, commands::get_frames_sent},
    {Opcode::kZeroFramesSent, commands::zero_frames_sent},
    {Opcode::kSetSpiClock, commands::set_spi_clock, 2},
    {Opcode::kGetSpiClock, commands::get_spi_clock},

    {Opcode::kGetPatternCount, commands::get_pattern_count},
    {Opcode::kGetPatternName, commands::get_pattern_name, 2},
    {Opcode::kGetPatternInfo, commands::get_pattern_info, 2},
    {Opcode::kRename, commands::rename_pattern, kAnySize, kNeedsNoTransfer},
    {Opcode::kDelete, commands::delete_pattern, 2},
    {Opcode::kDownload, commands::download_pattern, 2, kNeedsDisplayOff},
    {Opcode::kUpload, commands::upload_pattern, kAnySize, kOpcodeFirst},
    {Opcode::kGetArchive, commands::get_archive, kAnySize, kNeedsDisplayOff},
    {Opcode::kFormatCard, commands::format_card, kAnySize, kNeedsDisplayOff | kNeedsNoTransfer},
    {Opcode::kUploadPanelFirmware, commands::upload_panel_firmware, kAnySize,
     kOpcodeFirst | kNeedsDisplayOff | kNeedsNoTransfer},
    {Opcode::kGetPanelFirmwareInfo, commands::get_panel_firmware_info},

    {Opcode::kSetAnalogOut, commands::set_analog_out, 2},
    {Opcode::kGetAnalogOut, commands::get_analog_out},
    {Opcode::kSetAnalogTable, commands::set_analog_table},
    {Opcode::kSetAnalogOutMode, commands::set_analog_out_mode, 1},
    {Opcode::kGetAnalogIn, commands::get_analog_in},
    {Opcode::kSetDigitalOut, commands::set_digital_out, 2},
    {Opcode::kGetDigitalLevels, commands::get_digital_levels},
    {Opcode::kSetDigitalRole, commands::set_digital_role, 2},
    {Opcode::kGetDigitalRoles, commands::get_digital_roles},

    {Opcode::kReboot, commands::reboot, kAnySize, kInFirstSet},
    {Opcode::kGetAddress, commands::get_address},
    {Opcode::kGetAddressFirstSet, commands::get_address, kAnySize, kInFirstSet},
    {Opcode::kGetIdentity, commands::get_identity},
    {Opcode::kGetIdentityFirstSet, commands::get_identity, kAnySize, kInFirstSet},
    {Opcode::kSetDiagnostics, commands::set_diagnostics},
    {Opcode::kGetDiagnostics, commands::get_diagnostics},
    {Opcode::kSwitchG4Levels, commands::refuse_g4_levels, kAnySize, kInFirstSet},
    {Opcode::kShowPsramFrame, commands::refuse_psram},
    {Opcode::kPlayPsramFrames, commands::refuse_psram},
    {Opcode::kReflashPanel, commands::refuse_panel_flashing},
    {Opcode::kVerifyPanel, commands::refuse_panel_flashing},
};

const Command* find_command(const g6::Request& request, g6::CommandSet set) {
  for (const Command& command : kCommands) {
    if (command.opcode != request.opcode) continue;
    if (set == g6::CommandSet::kFirst && !command.has(kInFirstSet)) return nullptr;
    return command.has(kOpcodeFirst) && !request.is_opcode_first ? nullptr : &command;
  }
  return nullptr;
}

}  // namespace

Answer dispatch(Machine& machine, const g6::Request& request) {
  const Command* command = find_command(request, machine.settings.commands);
  if (command == nullptr) {
    machine.player.raise_glyph(Status::kRefused);
    return refusal("unknown command");
  }
  if (command->has(kNeedsDisplayOff) && !machine.player.is_off()) {
    return outcome(Status::kDisplayRunning);
  }
  if (command->has(kNeedsNoTransfer) && machine.is_transferring()) {
    return refusal(commands::kBusyText);
  }
  const int size = command->parameter_size;
  if (size != kAnySize && request.parameters.size != static_cast<size_t>(size)) {
    return {Status::kRefused, Message().text("the length byte must be ").decimal(1 + size)};
  }
  return command->run(machine, request.parameters);
}

}  // namespace patc::controller
