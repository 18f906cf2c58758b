#include "firmware/chip_models/nx4_model.h"

#include <algorithm>

namespace patc::models {

void Nx4Model::react() {
  using namespace players::nx4_pin;
  if (changed(kMode)) {
    require(!is_high(kLatch) && !changed(kLatch), "MODE changed during a latch pulse");
    shifted_.clear();
  }
  if (rose(kShiftClock)) {
    require(!changed(kLanes | kMode), "data changed on the clock edge");
    require(!is_high(kLatch), "SCLK rose during a latch pulse");
    shifted_.push_front(static_cast<uint16_t>(levels() & kLanes));
    if (shifted_.size() > 3 * size_t{192}) shifted_.pop_back();
    awaits_extra_clock_ = false;
  }
  if (rose(kLatch)) latch();
  if (fell(kBlank)) begin_cycle();
  if (rose(kGreyClock) && is_lit()) grey_clock_times_ns_.push_back(time_ns());
  if (rose(kBlank)) end_cycle();
}

void Nx4Model::latch() {
  const bool is_dot_correction = is_high(players::nx4_pin::kMode);
  const size_t output_bits = is_dot_correction ? 6 : 12;
  require(is_dot_correction || stayed_dark(), "grey values were latched while lit");
  require(shifted_.size() >= 48 * output_bits, "a latch took bits that were not freshly shifted");
  shifted_.resize(48 * output_bits);

  // The newest bit is the lowest of output 0 in the first chip.
  Registers& registers = is_dot_correction ? dot_correction_ : grey_;
  registers = {};
  for (size_t position = 0; position < shifted_.size(); ++position) {
    const size_t output = position / output_bits;
    for (size_t segment = 0; segment < registers.size(); ++segment) {
      registers[segment][output / 16][output % 16] |= (shifted_[position] >> segment & 1)
                                                      << position % output_bits;
    }
  }
  shifted_.clear();
  (is_dot_correction ? has_dot_correction_ : has_grey_) = true;
  awaits_extra_clock_ = !is_dot_correction && is_first_grey_load_;
  is_first_grey_load_ = is_dot_correction;
}

void Nx4Model::begin_cycle() {
  require(has_grey_ && has_dot_correction_, "lit before both registers were loaded");
  require(!awaits_extra_clock_, "the first grey load lacks its extra clock");
  grey_clock_times_ns_.clear();
}

void Nx4Model::end_cycle() {
  const std::vector<uint64_t>& edges_ns = grey_clock_times_ns_;
  require(edges_ns.size() == 4096, "a PWM cycle was not 4096 clocks long");
  require(last_dwell_ns_ == 0 || dwell_ns() == last_dwell_ns_, "rows were given unequal time");
  last_dwell_ns_ = dwell_ns();

  int current = 0;
  for (int segment = 0; segment < 12 && !edges_ns.empty(); ++segment) {
    const int left = segment < 6 ? 0 : 16;
    const int y = 6 * (segment % 6) + row_;
    for (int chip = 0; chip < 3; ++chip) {
      for (int output = 0; output < 16; ++output) {
        // On at the first clock, and off when the count reaches the value.
        const size_t grey = grey_[segment][chip][output];
        const uint64_t off_ns = grey < edges_ns.size() ? edges_ns[grey] : time_ns();
        lit_ns_[y][left + output][chip] += off_ns - edges_ns.front();
        if (grey != 0) current += dot_correction_[segment][chip][output];
      }
    }
  }
  peak_current_ = std::max(peak_current_, current / 63.0);
  ++cycle_counts_[row_];
  row_ = (row_ + row_step_ + 6) % 6;
}

}  // namespace patc::models
