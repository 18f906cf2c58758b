#include "firmware/chip_models/pin_model.h"

namespace patc::models {

void PinModel::write(uint32_t levels) {
  levels_before_ = levels_;
  levels_ = levels;
  if (fell(dark_pin_)) lit_since_ns_ = time_ns_;
  react();
  wait_ns(kWriteNs + (are_interrupts_held_ ? 0 : interrupt_ns_));
}

void PinModel::wait_ns(uint32_t duration_ns) {
  time_ns_ += duration_ns;
  require(!is_lit() || dwell_ns() <= kMaxRowDwellNs, "a row stayed lit for too long");
}

}  // namespace patc::models
