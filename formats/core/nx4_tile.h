// The stream of a Barco NX4 tile. It holds a 16-bit word for each shift clock, with a bit a lane.
#pragma once

#include <cstddef>

namespace patc::nx4 {

inline constexpr int kWidthPx = 32;
inline constexpr int kHeightPx = 36;
inline constexpr int kLaneCount = 12;
inline constexpr int kRowCount = 6;
inline constexpr int kOutputsPerChip = 16;
inline constexpr int kChipsPerLane = 3;
inline constexpr int kGreyBits = 12;
inline constexpr int kDotCorrectionBits = 6;

inline constexpr size_t kWordSize = 2;
inline constexpr int kGreyClockCount = kChipsPerLane * kOutputsPerChip * kGreyBits;
inline constexpr int kDotClockCount = kChipsPerLane * kOutputsPerChip * kDotCorrectionBits;
inline constexpr size_t kRowSize = kGreyClockCount * kWordSize;
/// The rows, in the order in which they light.
inline constexpr size_t kPayloadSize = kRowCount * kRowSize;

/// The settings start with the dot correction's words.
inline constexpr size_t kFirstRowOffset = kDotClockCount * kWordSize;
inline constexpr size_t kScansUpOffset = kFirstRowOffset + 1;
inline constexpr size_t kSettingsSize = kFirstRowOffset + 4;

}  // namespace patc::nx4
