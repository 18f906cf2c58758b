#include "firmware/controller/digital_ports.h"

namespace patc::controller {
namespace {

using g6::DigitalRole;

constexpr uint8_t kDataPins[DigitalPorts::kCount] = {37, 35};
/// High makes the connector an output.
constexpr uint8_t kDirectionPins[DigitalPorts::kCount] = {36, 34};

}  // namespace

void DigitalPorts::boot() {
  set_role(0, DigitalRole::kOutput);
  set_role(1, DigitalRole::kTriggerIn);
}

void DigitalPorts::set_role(int port, DigitalRole role) {
  // While its direction is low the shifter drives the data pin, which must then be an input.
  const bool is_output = role == DigitalRole::kOutput || role == DigitalRole::kFrameMarker;
  if (!is_output) pins_.make_input(kDataPins[port]);
  pins_.write(kDirectionPins[port], is_output);
  pins_.make_output(kDirectionPins[port]);
  if (is_output) {
    pins_.write(kDataPins[port], false);
    pins_.make_output(kDataPins[port]);
  }
  roles_[port] = role;
}

bool DigitalPorts::level(int port) { return pins_.read(kDataPins[port]); }

bool DigitalPorts::drive(int port, bool is_high) {
  if (roles_[port] == DigitalRole::kOff) set_role(port, DigitalRole::kOutput);
  if (roles_[port] != DigitalRole::kOutput) return false;
  pins_.write(kDataPins[port], is_high);
  return true;
}

void DigitalPorts::mark_frame(bool is_sending) {
  for (int port = 0; port < kCount; ++port) {
    if (roles_[port] == DigitalRole::kFrameMarker) pins_.write(kDataPins[port], is_sending);
  }
}

}  // namespace patc::controller
