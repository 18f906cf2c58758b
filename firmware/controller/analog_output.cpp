#include "firmware/controller/analog_output.h"

namespace patc::controller {

void AnalogOutput::set_shows_frame_number(bool is_on) {
  shows_frame_number_ = is_on;
  if (is_on) table_ = {};
}

bool AnalogOutput::set_level_mv(uint16_t level_mv) {
  table_ = {};
  return write_mv(level_mv);
}

std::optional<uint16_t> AnalogOutput::read_level_mv() {
  const std::optional<uint16_t> code = analog_.read_dac();
  if (!code) return std::nullopt;
  return *code * g6::kMaxAnalogOutMv / kMaxDacCode;
}

bool AnalogOutput::start_table(const Table& table) {
  if (!set_level_mv(table.levels_mv[0])) return false;
  table_ = table;
  steps_ = Ticker(time_.now_us(), std::min(table.step_rate_hz.value_or(0), kMaxStepRateHz));
  step_ = 0;
  return true;
}

void AnalogOutput::follow_frame(uint16_t frame, uint16_t frame_count) {
  if (shows_frame_number_) {
    write_mv(frame_count > 1 ? frame * g6::kMaxAnalogOutMv / (frame_count - 1) : 0);
  } else if (table_.size > 0 && !table_.step_rate_hz) {
    write_mv(table_.levels_mv[frame % table_.size]);
  }
}

void AnalogOutput::poll() {
  if (table_.size == 0) return;
  if (const uint64_t count = steps_.take_ticks(time_); count > 0) {
    step_ = (step_ + count) % table_.size;
    write_mv(table_.levels_mv[step_]);
  }
}

bool AnalogOutput::write_mv(uint32_t level_mv) {
  return analog_.write_dac(static_cast<uint16_t>(level_mv * kMaxDacCode / g6::kMaxAnalogOutMv));
}

}  // namespace patc::controller
