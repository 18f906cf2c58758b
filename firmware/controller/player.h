// Decides what is on display: the modes, trials and the error glyph.
#pragma once

#include "firmware/controller/analog_output.h"
#include "firmware/controller/library.h"
#include "firmware/controller/panel_output.h"
#include "firmware/controller/pattern_file.h"

namespace patc::controller {

/// A call that returns a fault has raised its glyph.
class Player {
 public:
  static constexpr uint64_t kGlyphUs = 750 * kUsPerMs;
  static constexpr uint32_t kSampleRateHz = 500;

  Player(const Settings& settings, const Ports& ports, const Library& library, PanelOutput& output,
         AnalogOutput& analog_output, Timeline& time);

  bool is_off() const { return state_ == State::kOff; }
  bool shows_pattern() const;
  uint16_t frame() const { return frame_; }
  /// 0 while no pattern is open.
  uint16_t frame_count() const { return pattern_.header().frame_count; }

  /// The pattern stays open.
  void turn_off();
  void turn_all_on();
  Status start_trial(const g6::Trial& trial);
  /// Enters mode 3. A trial's brightness and end still apply.
  Status show_frame(uint16_t frame);
  /// Fails, and turns the display off, unless `frame` has one of this arena's two sizes.
  bool stream(ByteView frame);
  void raise_glyph(Status code);

  void note_renamed(std::string_view old_name, std::string_view new_name);
  /// For a file that is deleted or replaced. If it is on display, the display goes off.
  void release(std::string_view name);
  void close_pattern();

  void poll();

 private:
  enum class State : uint8_t {
    kOff,
    kAllOn,
    kGlyph,
    kOpenLoop,
    kHostPosition,
    kClosedLoop,
    kStreaming,
  };

  Status open_for(const g6::Trial& trial);
  Status load(uint16_t frame);
  void step(int64_t frames);
  void sample_input();

  const Settings& settings_;
  Analog& analog_;
  const Library& library_;
  PanelOutput& output_;
  AnalogOutput& analog_output_;
  Timeline& time_;
  PatternFile pattern_;

  State state_ = State::kOff;
  g6::Trial trial_;
  uint16_t frame_ = 0;
  std::optional<uint64_t> off_at_us_;
  /// Ticks once a frame in open loop, and once a sample in closed loop.
  Ticker ticker_;
  int64_t closed_loop_phase_ = 0;
};

}  // namespace patc::controller
