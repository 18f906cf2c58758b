#include "firmware/controller/commands/commands.h"

namespace patc::controller::commands {
namespace {

/// Time for the reply to leave.
constexpr uint64_t kRebootDelayUs = 10 * kUsPerMs;

bool speaks_first_set(const Machine& machine) {
  return machine.settings.commands == g6::CommandSet::kFirst;
}

}  // namespace

Answer reboot(Machine& machine, ByteView) {
  if (speaks_first_set(machine)) return refusal("the first command set has no reset");
  machine.player.turn_off();
  machine.reboot_at_us = machine.time.now_us() + kRebootDelayUs;
  return done("rebooting");
}

Answer get_address(Machine& machine, ByteView) { return done(machine.ports.system.ip_address()); }

Answer get_identity(Machine& machine, ByteView) {
  g6::Identity identity;
  identity.capabilities = g6::capability::kG6;
  if (!speaks_first_set(machine)) {
    identity.capabilities |= g6::capability::kIoRoles;
    identity.mac = machine.ports.system.mac_address();
  }
  return done(g6::encode_identity(identity));
}

Answer set_diagnostics(Machine& machine, ByteView parameters) {
  machine.wants_diagnostics = parameters.size == 0 || parameters[0] != 0;
  return done(machine.wants_diagnostics ? "diag on" : "diag off");
}

Answer get_diagnostics(Machine& machine, ByteView) {
  return done(Message().u8(machine.wants_diagnostics));
}

Answer refuse_g4_levels(Machine&, ByteView) {
  return refusal("a G6 arena takes the number of levels from each pattern or frame");
}

Answer refuse_psram(Machine&, ByteView) {
  return refusal("playback from panel PSRAM is not supported by this firmware");
}

Answer refuse_panel_flashing(Machine&, ByteView) {
  return refusal("reflashing and verifying panels is not supported by this firmware");
}

}  // namespace patc::controller::commands
