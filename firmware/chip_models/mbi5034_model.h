// Four 64x16 panels as their pins see them: eight chains of 24 MBI5034 drivers, and row switches.
#pragma once

#include <array>
#include <deque>

#include "firmware/chip_models/pin_model.h"

namespace patc::models {

class Mbi5034Model final : public PinModel {
 public:
  Mbi5034Model() : PinModel(players::mbi5034_pin::kDark) {}

  /// How long an LED of the panel on `port` has been on in all. Colours are red, green and blue.
  uint64_t lit_ns(int port, int x, int y, int colour) const {
    return lit_ns_.at(port).at(y).at(x).at(colour);
  }
  void forget_light() { lit_ns_ = {}; }

  /// Chips count from the input.
  uint16_t configuration(int line, int chip) const { return configurations_.at(line).at(chip); }
  /// The most that was drawn at once, in outputs at 100% gain.
  double peak_current() const { return peak_current_; }

 private:
  static constexpr size_t kLineCount = 8;
  static constexpr size_t kChipCount = 24;
  /// By data line, and chip from the input.
  using Registers = std::array<std::array<uint16_t, kChipCount>, kLineCount>;

  void react() override;
  Registers shift_registers();
  void end_latch_pulse();
  void end_lit_time();

  /// The newest bit first, with a bit for each line. Bits from before a latch are not kept.
  std::deque<uint8_t> shifted_;
  int latched_edge_count_ = 0;
  bool has_outputs_ = false;
  Registers outputs_{};
  Registers configurations_{};
  std::array<std::array<std::array<std::array<uint64_t, 3>, 64>, 16>, 4> lit_ns_{};
  double peak_current_ = 0;
};

}  // namespace patc::models
