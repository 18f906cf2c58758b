// The two 5 V digital connectors, each behind a level shifter whose direction a second pin sets.
#pragma once

#include "firmware/controller/ports.h"

namespace patc::controller {

/// `port` counts from 0.
class DigitalPorts {
 public:
  static constexpr int kCount = 2;

  explicit DigitalPorts(Pins& pins) : pins_(pins) {}

  /// The second port boots as an input, because a jumper may tie it to the panels' trigger line.
  void boot();

  g6::DigitalRole role(int port) const { return roles_[port]; }
  /// An output starts low.
  void set_role(int port, g6::DigitalRole role);

  bool level(int port);
  /// Fails in a role that driving would destroy.
  bool drive(int port, bool is_high);

  /// Sets the ports that have the role of frame marker.
  void mark_frame(bool is_sending);

 private:
  Pins& pins_;
  std::array<g6::DigitalRole, kCount> roles_{};
};

}  // namespace patc::controller
