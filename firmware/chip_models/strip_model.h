// A chain of WS2812B or SK6812 pixels, which knows only the pulses on its wire.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "firmware/chip_models/pin_model.h"

namespace patc::models {

struct PixelChip {
  /// The colour of each byte that it takes.
  std::string order = "GRB";
  /// For each colour at level 255, and for the chip itself.
  double colour_ma = 14;
  double idle_ma = 1;
  uint64_t reset_ns = 280000;
};

class StripModel {
 public:
  /// Adds pixels at the far end.
  void extend(int pixel_count, const PixelChip& chip = {});

  /// The wire goes high, and then low.
  void pulse(uint64_t high_ns, Violations& violations);
  void stay_low(uint64_t duration_ns, Violations& violations);

  /// What a pixel shows. `colour` is 'R', 'G', 'B' or 'W'; one that it lacks is at 0.
  int level(int pixel, char colour) const;
  int pixel_count() const { return static_cast<int>(pixels_.size()); }
  double current_ma() const { return current_ma_; }
  /// How many frames have been latched.
  int frame_count() const { return frame_count_; }

 private:
  struct Pixel {
    PixelChip chip;
    uint32_t shown = 0;
  };

  void latch(Violations& violations);

  std::vector<Pixel> pixels_;
  std::vector<bool> bits_;
  uint64_t low_ns_ = 0;
  uint64_t reset_ns_ = 0;
  double current_ma_ = 0;
  int frame_count_ = 0;
};

}  // namespace patc::models
