// Hosts look for SET_AO_MODE and SET_DIO_ROLE, their own names of commands, in refusals.
#include "firmware/controller/commands/commands.h"
#include "formats/core/endian.h"

namespace patc::controller::commands {
namespace {

constexpr std::string_view kNoDacText = "the analog output does not answer on I2C";
constexpr std::string_view kBadLevelText = "a level must be 0 to 5000 mV";
constexpr std::string_view kBadPortText = "the port must be 1 or 2";
constexpr std::string_view kFrameNumberText =
    "the analog output shows the frame number; send SET_AO_MODE (A3) 0 first";

bool is_digital_port(uint8_t number) { return number >= 1 && number <= DigitalPorts::kCount; }

void update_analog_output(Machine& machine) {
  machine.analog_output.follow_frame(machine.player.frame(), machine.player.frame_count());
}

}  // namespace

Answer set_analog_out(Machine& machine, ByteView parameters) {
  const uint16_t level_mv = load_le16(parameters.data);
  if (level_mv > g6::kMaxAnalogOutMv) return refusal(kBadLevelText);
  if (machine.analog_output.shows_frame_number()) return refusal(kFrameNumberText);
  if (!machine.analog_output.set_level_mv(level_mv)) return refusal(kNoDacText);
  return done(Message().u16(level_mv));
}

Answer get_analog_out(Machine& machine, ByteView) {
  const std::optional<uint16_t> level_mv = machine.analog_output.read_level_mv();
  return level_mv ? done(Message().u16(*level_mv)) : refusal(kNoDacText);
}

Answer set_analog_table(Machine& machine, ByteView parameters) {
  constexpr size_t kHeadSize = AnalogOutput::kTableHeadSize;
  if (machine.analog_output.shows_frame_number()) return refusal(kFrameNumberText);
  AnalogOutput::Table table;
  if (parameters.size >= kHeadSize) table.size = load_le16(parameters.data + 3);
  if (table.size == 0 || parameters.size != kHeadSize + 2 * table.size) {
    return refusal("a table has 1 to 21 levels, as many as its count says");
  }
  if (parameters[0] > 1) return refusal("the table's mode must be 0 or 1");
  if (parameters[0] == 1) table.step_rate_hz = load_le16(parameters.data + 1);
  for (size_t i = 0; i < table.size; ++i) {
    table.levels_mv[i] = load_le16(parameters.data + kHeadSize + 2 * i);
    if (table.levels_mv[i] > g6::kMaxAnalogOutMv) return refusal(kBadLevelText);
  }
  if (!machine.analog_output.start_table(table)) return refusal(kNoDacText);
  if (machine.player.shows_pattern()) update_analog_output(machine);
  return done(Message().u16(table.size));
}

Answer set_analog_out_mode(Machine& machine, ByteView parameters) {
  if (parameters[0] > 1) return refusal("the analog output's mode must be 0 or 1");
  machine.analog_output.set_shows_frame_number(parameters[0] == 1);
  if (parameters[0] == 1 && machine.player.frame_count() > 0) update_analog_output(machine);
  return done();
}

Answer get_analog_in(Machine& machine, ByteView) {
  Message levels;
  for (int input = 0; input < kAnalogInputCount; ++input) {
    levels.u16(machine.ports.analog.read_input_mv(input));
  }
  return done(levels);
}

Answer set_digital_out(Machine& machine, ByteView parameters) {
  if (!is_digital_port(parameters[0])) return refusal(kBadPortText);
  if (machine.digital.drive(parameters[0] - 1, parameters[1] != 0)) return done();
  return refusal("the port is a trigger input or frame marker; send SET_DIO_ROLE (AC) 2 first");
}

Answer get_digital_levels(Machine& machine, ByteView) {
  Message levels;
  for (int port = 0; port < DigitalPorts::kCount; ++port) levels.u8(machine.digital.level(port));
  return done(levels);
}

Answer set_digital_role(Machine& machine, ByteView parameters) {
  const auto role = static_cast<g6::DigitalRole>(parameters[1]);
  if (!is_digital_port(parameters[0])) return refusal(kBadPortText);
  if (role > g6::DigitalRole::kFrameMarker) return refusal("the role must be 0 to 3");
  machine.digital.set_role(parameters[0] - 1, role);
  return done();
}

Answer get_digital_roles(Machine& machine, ByteView) {
  Message roles;
  for (int port = 0; port < DigitalPorts::kCount; ++port) {
    roles.u8(static_cast<uint8_t>(machine.digital.role(port))).u8(machine.digital.level(port));
  }
  return done(roles);
}

}  // namespace patc::controller::commands
