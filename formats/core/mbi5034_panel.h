// The stream of 64x16 MBI5034 panels. It holds a byte for each shift clock, with two bits a panel.
#pragma once

#include <cstddef>
#include <cstdint>

namespace patc::mbi5034 {

inline constexpr int kWidthPx = 64;
inline constexpr int kPanelHeightPx = 16;
inline constexpr int kMaxPanelCount = 4;
inline constexpr int kAddressCount = 4;
inline constexpr int kClockCount = 384;
inline constexpr int kMaxPlaneCount = 8;
inline constexpr size_t kPlaneSize = size_t{kAddressCount} * kClockCount;

/// A payload is the bit planes, least significant first, then the brightness in a word of its own.
constexpr size_t brightness_offset(int plane_count) { return plane_count * kPlaneSize; }
constexpr size_t payload_size(int plane_count) { return brightness_offset(plane_count) + 4; }

inline constexpr int kMaxGain = 63;
inline constexpr int kDefaultGain = 43;

/// The configuration word: its fixed bits, the default error-detection time, and the gain.
constexpr uint16_t gain_word(int gain) { return static_cast<uint16_t>(0x7140 | gain); }

/// The settings are the gain word, then the port of each panel from the top.
inline constexpr size_t kPortsOffset = 2;
inline constexpr size_t kMaxSettingsSize = kPortsOffset + kMaxPanelCount;

}  // namespace patc::mbi5034
