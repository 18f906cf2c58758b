// Holds the frame on display, and sends it to every panel at the refresh rate.
#pragma once

#include "firmware/controller/digital_ports.h"
#include "firmware/controller/settings.h"
#include "firmware/controller/timing.h"

namespace patc::controller {

class PanelOutput {
 public:
  static constexpr uint16_t kMinSpiClockMhz = 1;
  static constexpr uint16_t kMaxSpiClockMhz = 30;

  PanelOutput(const Settings& settings, const Ports& ports, DigitalPorts& digital, Timeline& time);

  /// Takes hold of the chip selects, and darkens panels that were lit before a reset.
  void boot();

  int panel_count() const { return settings_.panel_rows * g6::kBoardCols; }

  /// Room for a frame as it is stored. Nothing is sent from now until one of the calls below, so
  /// a frame that fails its checks cannot reach a panel.
  uint8_t* begin_frame();
  /// Shows the frame just written, with `brightness` in place of its own unless that is 0.
  void show_frame(g6::Depth depth, uint8_t brightness = 0);
  void show_all_on();
  void show_glyph(g6::Status code);
  /// Sends dark frames at once, and then leaves the buses idle.
  void blank();

  /// Makes a refresh due, and counts the refresh periods from there. Otherwise they run on
  /// from frame to frame.
  void restart_refresh() { refresh_ = {}; }
  /// A refresh is noted before the frame is chosen, and sent after. In the other order, a frame
  /// that falls due on the same tick could miss it, and the motion would stutter.
  void note_due_refresh();
  void send_due_refresh();

  uint16_t refresh_hz() const;
  /// 0 is ignored.
  void set_refresh_hz(uint16_t rate_hz);

  g6::PanelMode panel_mode() const { return panel_mode_; }
  void set_panel_mode(g6::PanelMode mode);

  uint16_t spi_clock_mhz() const { return spi_clock_mhz_; }
  /// Clamps.
  void set_spi_clock_mhz(uint16_t mhz);

  uint32_t frames_sent() const { return frames_sent_; }
  void zero_frames_sent() { frames_sent_ = 0; }

 private:
  enum class Content : uint8_t { kNothing, kFrame, kGlyph };

  uint8_t* block(int panel, g6::Depth depth);
  void copy_first_block_to_all(g6::Depth depth);
  void stamp_blocks(uint8_t brightness);
  void send_frame(g6::Depth depth);

  const Settings& settings_;
  Pins& pins_;
  PanelBuses& buses_;
  DigitalPorts& digital_;
  Timeline& time_;

  std::array<uint8_t, kMaxStreamedFrameSize + g6::kFrameCrcSize> frame_{};
  Content content_ = Content::kNothing;
  g6::Depth depth_ = g6::Depth::kSixteenLevels;
  g6::PanelMode panel_mode_;
  Ticker refresh_;
  bool is_refresh_due_ = false;
  uint16_t chosen_refresh_hz_ = 0;
  uint16_t spi_clock_mhz_ = 0;
  uint32_t frames_sent_ = 0;
};

}  // namespace patc::controller
