#include "firmware/controller/player.h"

#include <cstdlib>

namespace patc::controller {
namespace {

/// Each sample adds millivolts * gain to the phase, and frames/s = volts * gain / 10.
constexpr int64_t kPhasePerFrame = int64_t{1000} * 10 * Player::kSampleRateHz;

}  // namespace

Player::Player(const Settings& settings, const Ports& ports, const Library& library,
               PanelOutput& output, AnalogOutput& analog_output, Timeline& time)
    : settings_(settings),
      analog_(ports.analog),
      library_(library),
      output_(output),
      analog_output_(analog_output),
      time_(time),
      pattern_(ports.card, settings.panel_rows) {}

bool Player::shows_pattern() const {
  return state_ == State::kOpenLoop || state_ == State::kHostPosition ||
         state_ == State::kClosedLoop;
}

void Player::turn_off() {
  state_ = State::kOff;
  trial_ = {};
  off_at_us_.reset();
  output_.blank();
}

void Player::turn_all_on() {
  state_ = State::kAllOn;
  off_at_us_.reset();
  output_.show_all_on();
  output_.restart_refresh();
}

void Player::raise_glyph(Status code) {
  state_ = State::kGlyph;
  trial_ = {};
  off_at_us_ = time_.now_us() + kGlyphUs;
  output_.show_glyph(code);
  output_.restart_refresh();
}

Status Player::start_trial(const g6::Trial& trial) {
  if (const Status status = open_for(trial); status != Status::kOk) {
    raise_glyph(status);
    return status;
  }
  trial_ = trial;
  if (const Status status = load(trial.start_frame % frame_count()); status != Status::kOk) {
    return status;
  }

  // The trial's time starts now that the card has delivered.
  const uint64_t now_us = time_.now_us();
  state_ = State::kHostPosition;
  if (trial.mode == g6::PlayMode::kOpenLoop) {
    state_ = State::kOpenLoop;
    ticker_ = Ticker(now_us, std::abs(trial.frames_per_s));
  } else if (trial.mode == g6::PlayMode::kClosedLoop) {
    state_ = State::kClosedLoop;
    ticker_ = Ticker(now_us, kSampleRateHz);
    closed_loop_phase_ = 0;
  }
  off_at_us_.reset();
  if (trial.duration_ticks > 0) {
    off_at_us_ = now_us + trial.duration_ticks * kUsPerMs * g6::kDurationTickMs;
  }
  // At once, or the start frame of a fast trial would be past before the pass ends.
  output_.restart_refresh();
  output_.send_due_refresh();
  return Status::kOk;
}

Status Player::open_for(const g6::Trial& trial) {
  pattern_.close();
  frame_ = 0;
  if (trial.mode < g6::PlayMode::kOpenLoop || trial.mode > g6::PlayMode::kClosedLoop) {
    return Status::kOutOfRange;
  }
  if (!library_.has_card()) return Status::kNoCard;
  if (!library_.has(trial.pattern_id)) return Status::kOutOfRange;
  return pattern_.open(library_.path_of(trial.pattern_id));
}

Status Player::show_frame(uint16_t frame) {
  const Status status = load(frame);
  if (status != Status::kOk) return status;
  if (!shows_pattern()) off_at_us_.reset();
  state_ = State::kHostPosition;
  return status;
}

bool Player::stream(ByteView frame) {
  for (const g6::Depth depth : {g6::Depth::kTwoLevels, g6::Depth::kSixteenLevels}) {
    if (frame.size != g6::streamed_frame_size(output_.panel_count(), depth)) continue;
    std::copy(frame.begin(), frame.end(), output_.begin_frame());
    output_.show_frame(depth);
    state_ = State::kStreaming;
    off_at_us_.reset();
    return true;
  }
  turn_off();
  return false;
}

void Player::note_renamed(std::string_view old_name, std::string_view new_name) {
  if (pattern_.name() == old_name) pattern_.set_name(new_name);
}

void Player::release(std::string_view name) {
  if (pattern_.name() == name) close_pattern();
}

void Player::close_pattern() {
  if (shows_pattern()) turn_off();
  pattern_.close();
  frame_ = 0;
}

void Player::poll() {
  if (off_at_us_) {
    time_.wake_at(*off_at_us_);
    if (time_.now_us() >= *off_at_us_) turn_off();
  }
  if (state_ == State::kOpenLoop) {
    const auto frames = static_cast<int64_t>(ticker_.take_ticks(time_));
    step(trial_.frames_per_s < 0 ? -frames : frames);
  } else if (state_ == State::kClosedLoop) {
    sample_input();
  }
}

void Player::sample_input() {
  const auto periods = static_cast<int64_t>(ticker_.take_ticks(time_));
  if (periods == 0) return;
  closed_loop_phase_ +=
      periods * analog_.read_input_mv(0) * trial_.gain * settings_.closed_loop_scale;
  step(closed_loop_phase_ / kPhasePerFrame);
  closed_loop_phase_ %= kPhasePerFrame;
}

void Player::step(int64_t frames) {
  if (frames == 0) return;
  const int count = frame_count();
  const auto next = static_cast<uint16_t>((frame_ + frames % count + count) % count);
  if (next != frame_) load(next);
}

Status Player::load(uint16_t frame) {
  const Status status = pattern_.read_frame(frame, output_.begin_frame());
  if (status != Status::kOk) {
    raise_glyph(status);
    return status;
  }
  frame_ = frame;
  output_.show_frame(pattern_.header().depth, trial_.brightness);
  analog_output_.follow_frame(frame, frame_count());
  return status;
}

}  // namespace patc::controller
