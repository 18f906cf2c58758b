#include <Arduino.h>

#include "firmware/controller/controller.h"
#include "firmware/teensy/board.h"
#include "firmware/teensy/build_options.h"
#include "firmware/teensy/network.h"
#include "firmware/teensy/sd_card.h"
#include "firmware/teensy/usb_link.h"
#include "firmware/teensy/watchdog.h"

namespace patc::teensy {
namespace {

Board board;
SdSlot sd_slot;
UsbLink usb_link;
controller::Session usb_session(usb_link, controller::LinkKind::kSerial);
controller::Controller arena(chosen_settings(), {board, sd_slot, board, board, board});

controller::Session* sessions[1 + controller::kNetworkClientCount] = {&usb_session};
size_t session_count = 1;

void start() {
  watchdog::arm(watchdog::kUsualTimeoutS);
  board.begin();
  arena.boot();
  watchdog::feed();
  session_count += network::begin(sessions + session_count);
}

void run_pass() {
  watchdog::feed();
  network::poll();
  arena.poll(sessions, session_count);
}

}  // namespace
}  // namespace patc::teensy

void setup() { patc::teensy::start(); }
void loop() { patc::teensy::run_pass(); }
