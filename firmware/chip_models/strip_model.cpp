#include "firmware/chip_models/strip_model.h"

#include <algorithm>

namespace patc::models {
namespace {

/// Some chips latch after little more than this, though only the full reset is sure to.
constexpr uint64_t kLongestSafeGapNs = 5000;

}  // namespace

void StripModel::extend(int pixel_count, const PixelChip& chip) {
  pixels_.insert(pixels_.end(), pixel_count, {chip});
  reset_ns_ = std::max(reset_ns_, chip.reset_ns);
  current_ma_ += pixel_count * chip.idle_ma;
}

void StripModel::pulse(uint64_t high_ns, Violations& violations) {
  if (pixels_.empty()) return;
  const bool is_zero = high_ns >= 220 && high_ns <= 380;
  const bool is_one = high_ns >= 580 && high_ns <= 1000;
  if (!is_zero && !is_one) violations.insert("a pulse was neither a 0 nor a 1");
  if (!bits_.empty() && low_ns_ > kLongestSafeGapNs) {
    violations.insert("a gap was too long for a bit and too short for a reset");
  }
  bits_.push_back(is_one);
  low_ns_ = 0;
}

void StripModel::stay_low(uint64_t duration_ns, Violations& violations) {
  low_ns_ += duration_ns;
  if (low_ns_ >= reset_ns_ && !bits_.empty()) latch(violations);
}

void StripModel::latch(Violations& violations) {
  // Each chip keeps the first bits that reach it, and passes the rest on.
  size_t next = 0;
  current_ma_ = 0;
  for (Pixel& pixel : pixels_) {
    const size_t end = next + 8 * pixel.chip.order.size();
    if (end <= bits_.size()) {
      pixel.shown = 0;
      for (size_t bit = next; bit < end; ++bit) {
        pixel.shown = pixel.shown << 1 | (bits_[bit] ? 1 : 0);
      }
    } else if (next < bits_.size()) {
      violations.insert("a frame ended inside a pixel");
    }
    next = end;
    current_ma_ += pixel.chip.idle_ma;
    for (uint32_t rest = pixel.shown; rest != 0; rest >>= 8) {
      current_ma_ += pixel.chip.colour_ma * (rest & 255) / 255;
    }
  }
  bits_.clear();
  ++frame_count_;
}

int StripModel::level(int pixel, char colour) const {
  const auto& [chip, shown] = pixels_.at(pixel);
  const size_t byte = chip.order.find(colour);
  if (byte == std::string::npos) return 0;
  return static_cast<int>(shown >> 8 * (chip.order.size() - 1 - byte) & 255);
}

}  // namespace patc::models
