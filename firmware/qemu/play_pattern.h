#pragma once

namespace patc::qemu {

/// Plays patterns/001_test.pat once through in mode 2, on a modelled arena of four rows. Writes
/// each picture to shown.raw as one byte a pixel, top row first. Paths count from QEMU's folder.
bool play_pattern();

}  // namespace patc::qemu
