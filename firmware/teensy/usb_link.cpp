#include "firmware/teensy/usb_link.h"

#include <Arduino.h>

#include <algorithm>

namespace patc::teensy {

size_t UsbLink::read(uint8_t* out, size_t capacity) {
  // Like write(), readBytes() would wait if it were asked for more than is ready.
  const size_t count = std::min<size_t>(capacity, Serial.available());
  return count > 0 ? Serial.readBytes(reinterpret_cast<char*>(out), count) : 0;
}

size_t UsbLink::write(ByteView bytes) {
  if (is_leaving_) return bytes.size;
  const size_t count = std::min<size_t>(bytes.size, Serial.availableForWrite());
  if (count == 0) return 0;
  const size_t written = Serial.write(bytes.data, count);
  Serial.send_now();
  return written;
}

bool UsbLink::take_hangup() {
  const bool has_dtr = Serial.dtr() != 0;
  if (had_dtr_ && !has_dtr) is_leaving_ = true;
  had_dtr_ = has_dtr;
  // What a host sent just before it closed the port still counts.
  if (!is_leaving_ || (!has_dtr && Serial.available() > 0)) return false;
  is_leaving_ = false;
  return true;
}

}  // namespace patc::teensy
