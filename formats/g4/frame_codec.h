// Pictures to G4 frames and back. A picture has one level a pixel, top row first.
#pragma once

#include <span>

#include "formats/g4/header.h"
#include "formats/recording/recording.h"

namespace patc::g4 {

/// Fills `out`, which has header.frame_size() bytes.
void encode_frame(const Header& header, std::span<const uint8_t> levels, int stretch,
                  std::span<uint8_t> out);

/// Each panel's stretch value becomes its brightness.
void decode_frame(const Header& header, std::span<const uint8_t> stored, Frame& out);

/// The format has no checksum, so only row numbers and command bytes can be checked.
void check_frame(const Header& header, int frame, std::span<const uint8_t> stored,
                 FaultList& faults);

}  // namespace patc::g4
