#include "firmware/controller/controller.h"

#include "firmware/controller/commands/dispatch.h"

namespace patc::controller {

void Controller::boot() {
  machine_.digital.boot();
  machine_.output.boot();
  machine_.library.scan();
}

uint32_t Controller::poll(Session* const* sessions, size_t session_count) {
  Timeline& time = machine_.time;
  machine_.output.note_due_refresh();
  // Before the requests, so that they see the present position, and a trial that is over as over.
  machine_.player.poll();
  machine_.analog_output.poll();
  for (size_t i = 0; i < session_count && !machine_.reboot_at_us; ++i) {
    if (const auto request = sessions[i]->poll(time, machine_.settings.commands)) {
      sessions[i]->answer(time, *request, dispatch(machine_, *request));
    }
  }
  machine_.output.send_due_refresh();

  if (machine_.reboot_at_us) {
    time.wake_at(*machine_.reboot_at_us);
    if (time.now_us() >= *machine_.reboot_at_us) {
      for (size_t i = 0; i < session_count; ++i) sessions[i]->reset();
      machine_.ports.system.reboot();
    }
  }
  return time.take_sleep_us();
}

}  // namespace patc::controller
