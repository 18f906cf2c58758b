// The G6 arena controller. A port makes one, with a Session for each link, and polls it for ever:
//
//   Controller controller(settings, {system, card, pins, buses, analog});
//   controller.boot();
//   Session* sessions[] = {&serial, &network};
//   for (;;) controller.poll(sessions, 2);
#pragma once

#include "firmware/controller/machine.h"
#include "firmware/controller/session.h"

namespace patc::controller {

class Controller {
 public:
  /// Touches no port. `settings.panel_rows` must satisfy g6::fits_board().
  Controller(const Settings& settings, const Ports& ports) : machine_(settings, ports) {}

  /// Sets up the pins, darkens the panels and lists the card.
  void boot();

  /// One pass of the main loop: at most one request or one chunk of a transfer on each link, then
  /// the display. Returns how many microseconds the port may sleep unless a link becomes ready.
  uint32_t poll(Session* const* sessions, size_t session_count);

 private:
  Machine machine_;
};

}  // namespace patc::controller
