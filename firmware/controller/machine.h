// The state that all links share, and that commands act on.
#pragma once

#include "firmware/controller/archive.h"
#include "firmware/controller/upload.h"

namespace patc::controller {

struct Machine {
  Machine(const Settings& chosen_settings, const Ports& given_ports)
      : settings(chosen_settings), ports(given_ports) {}
  Machine(const Machine&) = delete;
  Machine& operator=(const Machine&) = delete;

  bool is_transferring() const {
    return download.is_active() || upload.is_active() || archive.is_active();
  }

  const Settings settings;
  const Ports ports;
  Timeline time{ports.system};
  DigitalPorts digital{ports.pins};
  AnalogOutput analog_output{ports.analog, time};
  PanelOutput output{settings, ports, digital, time};
  Library library{ports.card};
  Player player{settings, ports, library, output, analog_output, time};
  Download download{ports.card};
  Upload upload{ports.card, player};
  Archive archive{ports.card, library};

  /// Only reported back: debug text on a link would confuse the labs' browser client.
  bool wants_diagnostics = false;
  std::optional<uint64_t> reboot_at_us;
};

}  // namespace patc::controller
