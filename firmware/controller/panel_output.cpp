#include "firmware/controller/panel_output.h"

#include <utility>

#include "firmware/controller/error_glyph.h"

namespace patc::controller {
namespace {

/// A persistent panel that missed a single dark frame would stay lit.
constexpr int kDarkFrameCount = 3;
constexpr uint8_t kFullBrightness = 255;

}  // namespace

PanelOutput::PanelOutput(const Settings& settings, const Ports& ports, DigitalPorts& digital,
                         Timeline& time)
    : settings_(settings),
      pins_(ports.pins),
      buses_(ports.buses),
      digital_(digital),
      time_(time),
      panel_mode_(settings.commands == g6::CommandSet::kFirst ? g6::PanelMode::kOneShot
                                                              : g6::PanelMode::kPersistent) {}

void PanelOutput::boot() {
  for (const auto& column : g6::kChipSelectPins) {
    for (const uint8_t pin : column) {
      pins_.write(pin, true);  // First: a panel takes a dip for a message of no bytes.
      pins_.make_output(pin);
    }
  }
  set_spi_clock_mhz(settings_.spi_clock_mhz);
  blank();
  zero_frames_sent();
}

uint8_t* PanelOutput::begin_frame() {
  content_ = Content::kNothing;
  return frame_.data();
}

void PanelOutput::show_frame(g6::Depth depth, uint8_t brightness) {
  depth_ = depth;
  content_ = Content::kFrame;
  // The first command set has neither panel modes nor a trial brightness, and sends what it gets.
  if (settings_.commands == g6::CommandSet::kCurrent) stamp_blocks(brightness);
}

void PanelOutput::show_all_on() {
  constexpr g6::Depth kDepth = g6::Depth::kSixteenLevels;
  std::fill_n(block(0, kDepth), g6::block_size(kDepth), 0xFF);
  g6::seal_block(block(0, kDepth), kDepth, panel_mode_, kFullBrightness);
  copy_first_block_to_all(kDepth);
  show_frame(kDepth);
}

void PanelOutput::show_glyph(g6::Status code) {
  depth_ = g6::Depth::kSixteenLevels;
  draw_error_glyph(code, block(0, depth_));
  copy_first_block_to_all(depth_);
  content_ = Content::kGlyph;
}

void PanelOutput::blank() {
  constexpr g6::Depth kDepth = g6::Depth::kTwoLevels;
  std::fill_n(block(0, kDepth), g6::block_size(kDepth), 0);
  g6::seal_block(block(0, kDepth), kDepth, g6::PanelMode::kPersistent, 0);
  copy_first_block_to_all(kDepth);
  for (int i = 0; i < kDarkFrameCount; ++i) send_frame(kDepth);
  content_ = Content::kNothing;
  restart_refresh();
}

void PanelOutput::note_due_refresh() {
  if (refresh_.take_ticks(time_) > 0) is_refresh_due_ = true;
}

void PanelOutput::send_due_refresh() {
  if (content_ == Content::kNothing) return;
  if (refresh_.rate_hz() != refresh_hz()) {
    refresh_ = Ticker(time_.now_us(), refresh_hz());
    is_refresh_due_ = true;
    time_.wake_now();
  }
  if (std::exchange(is_refresh_due_, false)) send_frame(depth_);
}

uint16_t PanelOutput::refresh_hz() const {
  if (chosen_refresh_hz_ != 0) return chosen_refresh_hz_;
  return depth_ == g6::Depth::kTwoLevels ? settings_.two_level_refresh_hz
                                         : settings_.sixteen_level_refresh_hz;
}

void PanelOutput::set_refresh_hz(uint16_t rate_hz) {
  if (rate_hz != 0) chosen_refresh_hz_ = rate_hz;
}

void PanelOutput::set_panel_mode(g6::PanelMode mode) {
  panel_mode_ = mode;
  if (content_ == Content::kFrame) stamp_blocks(0);
}

void PanelOutput::set_spi_clock_mhz(uint16_t mhz) {
  spi_clock_mhz_ = std::clamp(mhz, kMinSpiClockMhz, kMaxSpiClockMhz);
  buses_.set_clock_mhz(spi_clock_mhz_);
}

uint8_t* PanelOutput::block(int panel, g6::Depth depth) {
  return frame_.data() + g6::kFramePrefixSize + panel * g6::block_size(depth);
}

void PanelOutput::copy_first_block_to_all(g6::Depth depth) {
  for (int panel = 1; panel < panel_count(); ++panel) {
    std::copy_n(block(0, depth), g6::block_size(depth), block(panel, depth));
  }
}

void PanelOutput::stamp_blocks(uint8_t brightness) {
  for (int panel = 0; panel < panel_count(); ++panel) {
    uint8_t* bytes = block(panel, depth_);
    const uint8_t stored = bytes[g6::block_brightness_offset(depth_)];
    g6::seal_block(bytes, depth_, panel_mode_, brightness != 0 ? brightness : stored);
  }
}

void PanelOutput::send_frame(g6::Depth depth) {
  digital_.mark_frame(true);
  for (int index = 0; index < g6::panel_set_count(settings_.panel_rows); ++index) {
    const g6::PanelSet set = g6::panel_set(settings_.panel_rows, index);
    pins_.write(set.chip_select_pin, false);
    buses_.send({block(set.panel[0], depth), block(set.panel[1], depth)}, g6::block_size(depth));
    pins_.write(set.chip_select_pin, true);
  }
  digital_.mark_frame(false);
  ++frames_sent_;
}

}  // namespace patc::controller
