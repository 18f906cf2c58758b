// A Barco NX4 tile as its pins see it: twelve chains of three TLC5941 drivers, and a row switch.
#pragma once

#include <array>
#include <deque>
#include <vector>

#include "firmware/chip_models/pin_model.h"

namespace patc::models {

class Nx4Model final : public PinModel {
 public:
  /// It is an assumption that each blanking pulse steps the row, by `row_step` of 1 or -1.
  explicit Nx4Model(int first_row = 0, int row_step = 1)
      : PinModel(players::nx4_pin::kBlank), row_(first_row), row_step_(row_step) {}

  /// How long an LED has been on in all. Colours are red, green and blue.
  uint64_t lit_ns(int x, int y, int colour) const { return lit_ns_.at(y).at(x).at(colour); }
  void forget_light() { lit_ns_ = {}; }

  /// The most that was drawn at once, in outputs at full current: the tile's own scale is unknown.
  double peak_current() const { return peak_current_; }
  int cycle_count(int row) const { return cycle_counts_.at(row); }

 private:
  /// By segment, chip from the input, and output.
  using Registers = std::array<std::array<std::array<int, 16>, 3>, 12>;

  void react() override;
  void latch();
  void begin_cycle();
  void end_cycle();

  /// The newest bit first, with a bit for each segment. Bits from before a latch are not kept.
  std::deque<uint16_t> shifted_;
  Registers grey_{};
  Registers dot_correction_{};
  bool has_grey_ = false;
  bool has_dot_correction_ = false;
  bool is_first_grey_load_ = false;
  bool awaits_extra_clock_ = false;

  int row_;
  int row_step_;
  std::vector<uint64_t> grey_clock_times_ns_;
  uint64_t last_dwell_ns_ = 0;
  std::array<int, 6> cycle_counts_{};
  std::array<std::array<std::array<uint64_t, 3>, 32>, 36> lit_ns_{};
  double peak_current_ = 0;
};

}  // namespace patc::models
