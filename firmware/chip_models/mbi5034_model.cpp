#include "firmware/chip_models/mbi5034_model.h"

#include <algorithm>

namespace patc::models {
namespace {

constexpr uint32_t kAddressPins = 3U << players::mbi5034_pin::kAddressShift;

/// A fit to the ends of the two ranges. A chip that was never configured has its default.
double current_gain(uint16_t configuration) {
  const int code = configuration == 0 ? 43 : configuration & 63;
  const int step = code % 32;
  return code < 32 ? (32 + 3 * step) / 256.0 : (33 + 3 * step) / 65.0;
}

}  // namespace

void Mbi5034Model::react() {
  using namespace players::mbi5034_pin;
  if (rose(kLatch)) latched_edge_count_ = 0;
  if (rose(kClock)) {
    require(!changed(kData | kLatch), "data changed on the clock edge");
    shifted_.push_front(static_cast<uint8_t>(levels() & kData));
    if (shifted_.size() > 16 * kChipCount) shifted_.pop_back();
    if (is_high(kLatch)) ++latched_edge_count_;
  }
  if (changed(kLatch)) require(stayed_dark(), "latched while lit");
  if (changed(kAddressPins)) require(stayed_dark(), "the address changed while lit");
  if (fell(kLatch)) end_latch_pulse();
  if (fell(kDark)) require(has_outputs_, "lit before the outputs were loaded");
  if (rose(kDark)) end_lit_time();
}

Mbi5034Model::Registers Mbi5034Model::shift_registers() {
  require(shifted_.size() == 16 * kChipCount, "a latch took bits that were not freshly shifted");
  Registers registers{};
  for (size_t position = 0; position < shifted_.size(); ++position) {
    for (size_t line = 0; line < kLineCount; ++line) {
      registers[line][position / 16] |= (shifted_[position] >> line & 1) << position % 16;
    }
  }
  shifted_.clear();
  return registers;
}

void Mbi5034Model::end_latch_pulse() {
  if (latched_edge_count_ == 0) {
    outputs_ = shift_registers();
    has_outputs_ = true;
    return;
  }
  require(latched_edge_count_ == 4, "a latch pulse held neither 0 nor 4 clock edges");
  if (latched_edge_count_ != 4) return;
  configurations_ = shift_registers();
  for (const auto& line : configurations_) {
    for (const uint16_t word : line) {
      require((word & 0xCFC0) == 0x4140, "a configuration word has wrong fixed bits");
    }
  }
}

void Mbi5034Model::end_lit_time() {
  const uint32_t address = (levels_before() & kAddressPins) >> players::mbi5034_pin::kAddressShift;
  double current = 0;
  for (size_t line = 0; line < kLineCount; ++line) {
    for (size_t chip = 0; chip < kChipCount; ++chip) {
      // Data enters at the right edge and passes a red, a green and a blue chip for each eight
      // columns. The first eight outputs serve the lower of a chip's two rows, from the right.
      for (size_t output = 0; output < 16; ++output) {
        if ((outputs_[line][chip] >> output & 1) == 0) continue;
        const size_t x = 63 - 8 * (chip / 3) - output % 8;
        const size_t y = 8 * (line % 2) + (output < 8 ? 4 : 0) + address;
        lit_ns_[line / 2][y][x][chip % 3] += dwell_ns();
        current += current_gain(configurations_[line][chip]);
      }
    }
  }
  peak_current_ = std::max(peak_current_, current);
}

}  // namespace patc::models
