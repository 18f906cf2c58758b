#include "firmware/controller/commands/commands.h"
#include "formats/core/endian.h"

namespace patc::controller::commands {
namespace {

/// A fault that raises a glyph has status 1, so its code goes into the text.
Answer glyph_outcome(Status code, const Message& payload = Message()) {
  if (code == Status::kOk) return done(payload);
  Message text;
  text.text("CE ").decimal(static_cast<uint32_t>(code), 2).text(": ").text(g6::meaning_of(code));
  return {Status::kRefused, text};
}

Answer too_few_parameters(Machine& machine) {
  machine.player.raise_glyph(Status::kTooFewParameters);
  return glyph_outcome(Status::kTooFewParameters);
}

}  // namespace

Answer all_off(Machine& machine, ByteView) {
  machine.player.turn_off();
  return done("all off");
}

Answer all_on(Machine& machine, ByteView) {
  machine.player.turn_all_on();
  return done("all on");
}

Answer open_pattern(Machine& machine, ByteView parameters) {
  const g6::Trial trial{g6::PlayMode::kHostPosition, load_le16(parameters.data)};
  return glyph_outcome(machine.player.start_trial(trial), Message().u16(trial.pattern_id));
}

Answer start_trial(Machine& machine, ByteView parameters) {
  const std::optional<g6::Trial> trial = g6::decode_trial(parameters, machine.settings.commands);
  return trial ? glyph_outcome(machine.player.start_trial(*trial)) : too_few_parameters(machine);
}

Answer show_frame(Machine& machine, ByteView parameters) {
  if (parameters.size < 2) return too_few_parameters(machine);
  return glyph_outcome(machine.player.show_frame(load_le16(parameters.data)));
}

Answer stream_frame(Machine& machine, ByteView parameters) {
  if (machine.player.stream(parameters)) return done();
  const int panel_count = machine.output.panel_count();
  Message text;
  text.text("frame size must be ");
  text.decimal(g6::streamed_frame_size(panel_count, g6::Depth::kTwoLevels)).text(" or ");
  text.decimal(g6::streamed_frame_size(panel_count, g6::Depth::kSixteenLevels));
  return {Status::kRefused, text};
}

Answer get_position(Machine& machine, ByteView) {
  return done(Message().u16(machine.player.frame()).u16(machine.player.frame_count()));
}

Answer set_refresh_rate(Machine& machine, ByteView parameters) {
  machine.output.set_refresh_hz(load_le16(parameters.data));
  return done();
}

Answer get_refresh_rate(Machine& machine, ByteView) {
  return done(Message().u16(machine.output.refresh_hz()));
}

Answer set_panel_mode(Machine& machine, ByteView parameters) {
  if (parameters[0] > g6::kPanelModeBits) return refusal("the panel mode must be 0 to 3");
  machine.output.set_panel_mode(static_cast<g6::PanelMode>(parameters[0]));
  return get_panel_mode(machine, {});
}

Answer get_panel_mode(Machine& machine, ByteView) {
  return done(Message().u8(static_cast<uint8_t>(machine.output.panel_mode())));
}

Answer get_frames_sent(Machine& machine, ByteView) {
  return done(Message().u32(machine.output.frames_sent()));
}

Answer zero_frames_sent(Machine& machine, ByteView) {
  machine.output.zero_frames_sent();
  return done();
}

Answer set_spi_clock(Machine& machine, ByteView parameters) {
  machine.output.set_spi_clock_mhz(load_le16(parameters.data));
  return get_spi_clock(machine, {});
}

Answer get_spi_clock(Machine& machine, ByteView) {
  return done(Message().u16(machine.output.spi_clock_mhz()));
}

}  // namespace patc::controller::commands
