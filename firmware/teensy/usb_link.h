#pragma once

#include "firmware/controller/ports.h"

namespace patc::teensy {

class UsbLink final : public controller::Link {
 public:
  size_t read(uint8_t* out, size_t capacity) override;
  size_t write(ByteView bytes) override;
  /// A host that closes the port drops DTR. One that never raises it is served all the same.
  bool take_hangup() override;

 private:
  bool had_dtr_ = false;
  bool is_leaving_ = false;
};

}  // namespace patc::teensy
