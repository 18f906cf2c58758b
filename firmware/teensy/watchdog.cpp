#include "firmware/teensy/watchdog.h"

#include <Arduino.h>

namespace patc::teensy::watchdog {

void arm(int timeout_s) {
  CCM_CCGR3 |= CCM_CCGR3_WDOG1(CCM_CCGR_ON);
  WDOG1_WMCR = 0;  // Stops the separate power-down counter.
  // The time-out is WT + 1 half seconds. A 0 in SRS or WDA would itself assert a reset.
  WDOG1_WCR =
      WDOG_WCR_WT(2 * timeout_s - 1) | WDOG_WCR_WDE | WDOG_WCR_WDT | WDOG_WCR_SRS | WDOG_WCR_WDA;
  feed();
}

void feed() {
  WDOG1_WSR = 0x5555;
  WDOG1_WSR = 0xAAAA;
}

}  // namespace patc::teensy::watchdog
