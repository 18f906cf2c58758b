// The arena's circuit board with its panels plugged in: what the controller's pins are wired to.
#pragma once

#include "firmware/controller/ports.h"
#include "firmware/g6_model/panel.h"

namespace patc::g6_model {

class Board : public controller::Pins, public controller::PanelBuses, public controller::Analog {
 public:
  static constexpr int kCols = 10;
  static constexpr int kMaxRows = 4;
  static constexpr int kWidthPx = kCols * Panel::kSidePx;
  static constexpr int kPinCount = 42;
  using Confirmation = Panel::Confirmation;

  /// Bit c of `installed_cols` says whether column c has panels.
  explicit Board(int rows, uint64_t installed_cols = (1 << kCols) - 1);

  int rows() const { return rows_; }
  int height_px() const { return rows_ * Panel::kSidePx; }
  /// Row 0 is the bottom. An absent panel stays dark.
  const Panel& panel(int row, int col) const { return panels_[row][col]; }
  /// The unrolled arena, from 0 to 15. `y` counts from the top.
  uint8_t level(int x, int y) const;
  /// Writes all kWidthPx * height_px() levels, top row first.
  void copy_picture(uint8_t* out) const;
  /// Rises whenever the picture may have changed.
  uint32_t change_count() const;

  /// Messages that a panel ignored, a dip of its chip select included.
  uint32_t fault_count() const { return fault_count_; }
  /// What came back on a bus at the start of the last transfer.
  Confirmation confirmation(int bus) const { return confirmations_[bus]; }
  int clock_mhz() const { return clock_mhz_; }
  bool is_output(uint8_t pin) const { return pins_[pin].is_output; }

  /// Clamped to the input's range.
  void set_input_mv(int input, int level_mv);
  /// The level that a pin reads while it is an input.
  void set_outside_level(uint8_t pin, bool is_high) { pins_[pin].outside_level = is_high; }

  void write(uint8_t pin, bool is_high) override;
  bool read(uint8_t pin) override;
  void make_output(uint8_t pin) override;
  void make_input(uint8_t pin) override;
  void set_clock_mhz(int mhz) override { clock_mhz_ = mhz; }
  void send(const Blocks& blocks, size_t size) override;
  int16_t read_input_mv(int input) override { return inputs_mv_[input]; }
  bool write_dac(uint16_t code) override;
  std::optional<uint16_t> read_dac() override { return dac_code_; }

 protected:
  /// Called each time that every panel has had a message.
  virtual void on_whole_frame() {}

 private:
  struct Pin {
    bool is_output = false;
    bool latch = false;
    bool outside_level = false;

    bool is_driven_low() const { return is_output && !latch; }
  };

  void change_pin(uint8_t number, bool is_output, bool latch);
  void pass_chip_select(int row, int bus_col, bool is_selected);
  bool is_installed(int row, int col) const;
  /// Whether the column's buffer drives the return line of its bus.
  bool holds_return_line(int bus_col) const;
  void send_on_bus(int bus, const uint8_t* bytes, size_t size);

  int rows_;
  Panel panels_[kMaxRows][kCols];
  std::array<Pin, kPinCount> pins_;
  uint64_t installed_panels_ = 0;
  uint64_t addressed_panels_ = 0;
  uint32_t fault_count_ = 0;
  std::array<Confirmation, 2> confirmations_{};
  int clock_mhz_ = 0;
  std::array<int16_t, controller::kAnalogInputCount> inputs_mv_{};
  uint16_t dac_code_ = 0;
};

}  // namespace patc::g6_model
