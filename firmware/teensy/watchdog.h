// Resets the Teensy if the main loop stops.
#pragma once

namespace patc::teensy::watchdog {

/// Long enough for the slowest pass, which sizes 256 files for an archive.
inline constexpr int kUsualTimeoutS = 8;
inline constexpr int kLongestTimeoutS = 128;

/// Starts it, or changes its time-out. Nothing but a reset stops it.
void arm(int timeout_s);
void feed();

}  // namespace patc::teensy::watchdog
