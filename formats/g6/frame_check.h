// Finding the damage in a G6PT frame.
#pragma once

#include <span>

#include "formats/core/g6_pattern.h"
#include "formats/recording/fault.h"

namespace patc::g6 {

/// Checks the marker and the index of a frame that starts at `file_offset`.
void check_frame_prefix(int frame, std::span<const uint8_t> stored, uint64_t file_offset,
                        FaultList& faults);

/// Checks a block as its panel would. `place` gives its frame, panel and offset in the file.
void check_block(const uint8_t* block, Depth depth, Fault place, FaultList& faults);

/// Checks all of a frame of the current revision.
void check_frame(const Header& header, int frame, std::span<const uint8_t> stored,
                 FaultList& faults);

}  // namespace patc::g6
