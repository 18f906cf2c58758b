#include "formats/streams/mbi5034_codec.h"

#include <array>

#include "formats/core/endian.h"

namespace patc::stream {
namespace {

constexpr int kPanelColourCount = 3;
constexpr int kRowsPerLine = mbi5034::kPanelHeightPx / 2;
constexpr size_t kSamplesPerLine = size_t{kRowsPerLine} * mbi5034::kWidthPx * kPanelColourCount;

/// The bits of a level in bit 0 of eight bytes, the least significant first.
constexpr auto kLevelAsPlanes = [] {
  std::array<uint64_t, 256> planes{};
  for (uint64_t level = 0; level < planes.size(); ++level) {
    for (int bit = 0; bit < 8; ++bit) planes[level] |= (level >> bit & 1) << 8 * bit;
  }
  return planes;
}();

/// For each byte of a plane, its sample among the eight rows that one data line feeds. A chip
/// drives one colour of eight columns in two rows, and blue is sent first.
constexpr auto kSampleOfClock = [] {
  constexpr int kColsPerChip = 8;
  std::array<uint16_t, mbi5034::kPlaneSize> samples{};
  size_t next = 0;
  for (int address = 0; address < mbi5034::kAddressCount; ++address) {
    for (int left = 0; left < mbi5034::kWidthPx; left += kColsPerChip) {
      for (int colour = kPanelColourCount - 1; colour >= 0; --colour) {
        for (int output = 0; output < 2 * kColsPerChip; ++output) {
          const int y = address + output / kColsPerChip * mbi5034::kAddressCount;
          const int x = left + output % kColsPerChip;
          samples[next++] = (y * mbi5034::kWidthPx + x) * kPanelColourCount + colour;
        }
      }
    }
  }
  return samples;
}();

/// The bit of a byte that feeds the picture's eight rows from `8 * line` on.
int bit_of_line(const Mbi5034Settings& settings, size_t line) {
  return 2 * settings.ports[line / 2] + static_cast<int>(line % 2);
}

}  // namespace

std::shared_ptr<const Mbi5034Codec> Mbi5034Codec::from_settings(const Shape& shape,
                                                                const Bytes& stored) {
  if (stored.size() <= mbi5034::kPortsOffset || shape.sample_bits == 0 ||
      shape.sample_bits > mbi5034::kMaxPlaneCount) {
    return nullptr;
  }
  const Mbi5034Settings settings{{stored.begin() + mbi5034::kPortsOffset, stored.end()},
                                 stored[0] & mbi5034::kMaxGain};
  unsigned used_ports = 0;
  for (const int port : settings.ports) {
    if (port >= mbi5034::kMaxPanelCount || (used_ports >> port & 1) != 0) return nullptr;
    used_ports |= 1U << port;
  }
  return std::make_shared<Mbi5034Codec>(settings, shape.sample_bits);
}

Bytes Mbi5034Codec::settings() const {
  Bytes stored(mbi5034::kPortsOffset);
  store_le16(stored.data(), mbi5034::gain_word(settings_.gain));
  for (const int port : settings_.ports) stored.push_back(static_cast<uint8_t>(port));
  return stored;
}

Shape Mbi5034Codec::shape() const {
  return {Kind::kMbi5034,
          kPanelColourCount,
          static_cast<uint8_t>(plane_count_),
          mbi5034::kWidthPx,
          static_cast<uint16_t>(settings_.ports.size() * mbi5034::kPanelHeightPx),
          static_cast<uint32_t>(mbi5034::payload_size(plane_count_))};
}

void Mbi5034Codec::describe(RecordingInfo& info) const {
  info.format = "MBI5034";
  info.panel_rows = static_cast<int>(settings_.ports.size());
}

void Mbi5034Codec::encode(const Frame& frame, std::span<uint8_t> payload) const {
  // Each word holds one clock's byte of all eight planes.
  std::array<uint64_t, mbi5034::kPlaneSize> clocks{};
  for (size_t line = 0; line < 2 * settings_.ports.size(); ++line) {
    const uint16_t* samples = &frame.samples[line * kSamplesPerLine];
    const int bit = bit_of_line(settings_, line);
    for (size_t i = 0; i < clocks.size(); ++i) {
      clocks[i] |= kLevelAsPlanes[samples[kSampleOfClock[i]] & 0xFF] << bit;
    }
  }
  uint8_t* out = payload.data();
  for (int plane = 0; plane < plane_count_; ++plane) {
    for (const uint64_t clock : clocks) *out++ = static_cast<uint8_t>(clock >> 8 * plane);
  }
  store_le32(out, frame.brightness.front());
}

void Mbi5034Codec::decode(std::span<const uint8_t> payload, Frame& out) const {
  const size_t line_count = 2 * settings_.ports.size();
  out.samples.assign(line_count * kSamplesPerLine, 0);
  for (size_t line = 0; line < line_count; ++line) {
    const int bit = bit_of_line(settings_, line);
    for (int plane = 0; plane < plane_count_; ++plane) {
      for (size_t i = 0; i < mbi5034::kPlaneSize; ++i) {
        out.samples[line * kSamplesPerLine + kSampleOfClock[i]] |=
            (payload[plane * mbi5034::kPlaneSize + i] >> bit & 1) << plane;
      }
    }
  }
  out.brightness.assign(settings_.ports.size(), payload[mbi5034::brightness_offset(plane_count_)]);
}

void Mbi5034Codec::check(std::span<const uint8_t> payload, const Fault& place,
                         FaultList& faults) const {
  unsigned used_bits = 0;
  for (const int port : settings_.ports) used_bits |= 3U << 2 * port;
  for (size_t offset = 0; offset < mbi5034::brightness_offset(plane_count_); ++offset) {
    if ((payload[offset] & ~used_bits) == 0) continue;
    faults.add(fault_in_payload(place, offset, "a data line that has no panel carries data"));
    return;
  }
}

}  // namespace patc::stream
