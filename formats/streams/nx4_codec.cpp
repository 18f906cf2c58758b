#include "formats/streams/nx4_codec.h"

#include "formats/core/endian.h"

namespace patc::stream {
namespace {

constexpr int kNx4ColourCount = nx4::kChipsPerLane;
constexpr uint16_t kAllLanes = (1 << nx4::kLaneCount) - 1;

/// From a pixel of the top left segment to the same pixel of each lane's segment, in samples.
constexpr auto kLaneSampleOffsets = [] {
  constexpr int kLanesPerSide = nx4::kHeightPx / nx4::kRowCount;
  std::array<size_t, nx4::kLaneCount> offsets{};
  for (int lane = 0; lane < nx4::kLaneCount; ++lane) {
    const int x = lane / kLanesPerSide * nx4::kOutputsPerChip;
    const int y = lane % kLanesPerSide * nx4::kRowCount;
    offsets[lane] = size_t{kNx4ColourCount} * (y * nx4::kWidthPx + x);
  }
  return offsets;
}();

/// The bits of a nibble in bit 0 of four 16-bit words, the most significant first.
constexpr auto kNibbleAsWords = [] {
  std::array<uint64_t, 16> words{};
  for (uint64_t nibble = 0; nibble < words.size(); ++nibble) {
    for (int bit = 0; bit < 4; ++bit) words[nibble] |= (nibble >> (3 - bit) & 1) << 16 * bit;
  }
  return words;
}();

/// Calls `visit(sample of lane 0, payload offset)` for the twelve clocks of each grey value. The
/// blue chip is farthest from the input, and each chip takes its last output first.
template <typename Visit>
void for_each_grey_value(const Nx4Settings& settings, Visit visit) {
  size_t offset = 0;
  for (int step = 0; step < nx4::kRowCount; ++step) {
    const int row =
        (settings.first_row + (settings.scans_up ? nx4::kRowCount - step : step)) % nx4::kRowCount;
    for (int colour = kNx4ColourCount - 1; colour >= 0; --colour) {
      for (int x = nx4::kOutputsPerChip - 1; x >= 0; --x) {
        visit(size_t{kNx4ColourCount} * (row * nx4::kWidthPx + x) + colour, offset);
        offset += nx4::kGreyBits * nx4::kWordSize;
      }
    }
  }
}

size_t dot_word_offset(int colour, int output, int bit) {
  const int value = (kNx4ColourCount - colour) * nx4::kOutputsPerChip - 1 - output;
  return ((value + 1) * nx4::kDotCorrectionBits - 1 - bit) * nx4::kWordSize;
}

}  // namespace

std::shared_ptr<const Nx4Codec> Nx4Codec::from_settings(const Bytes& stored) {
  if (stored.size() != nx4::kSettingsSize || stored[nx4::kFirstRowOffset] >= nx4::kRowCount) {
    return nullptr;
  }
  Nx4Settings settings{.first_row = stored[nx4::kFirstRowOffset],
                       .scans_up = stored[nx4::kScansUpOffset] != 0};
  for (int colour = 0; colour < kNx4ColourCount; ++colour) {
    for (int bit = 0; bit < nx4::kDotCorrectionBits; ++bit) {
      settings.dot_correction[colour] |= (stored[dot_word_offset(colour, 0, bit)] & 1) << bit;
    }
  }
  return std::make_shared<Nx4Codec>(settings);
}

Bytes Nx4Codec::settings() const {
  Bytes stored(nx4::kSettingsSize);
  for (int colour = 0; colour < kNx4ColourCount; ++colour) {
    for (int bit = 0; bit < nx4::kDotCorrectionBits; ++bit) {
      if ((settings_.dot_correction[colour] >> bit & 1) == 0) continue;
      for (int output = 0; output < nx4::kOutputsPerChip; ++output) {
        store_le16(&stored[dot_word_offset(colour, output, bit)], kAllLanes);
      }
    }
  }
  stored[nx4::kFirstRowOffset] = static_cast<uint8_t>(settings_.first_row);
  stored[nx4::kScansUpOffset] = settings_.scans_up ? 1 : 0;
  return stored;
}

Shape Nx4Codec::shape() const {
  return {Kind::kNx4,    kNx4ColourCount, nx4::kGreyBits,
          nx4::kWidthPx, nx4::kHeightPx,  nx4::kPayloadSize};
}

void Nx4Codec::describe(RecordingInfo& info) const { info.format = "NX4"; }

void Nx4Codec::encode(const Frame& frame, std::span<uint8_t> payload) const {
  const uint16_t* samples = frame.samples.data();
  for_each_grey_value(settings_, [&](size_t sample, size_t offset) {
    // Four clocks at a time: each lane adds its bit to four words.
    uint64_t high = 0;
    uint64_t middle = 0;
    uint64_t low = 0;
    for (int lane = nx4::kLaneCount - 1; lane >= 0; --lane) {
      const unsigned grey = samples[sample + kLaneSampleOffsets[lane]];
      high = 2 * high + kNibbleAsWords[grey >> 8 & 15];
      middle = 2 * middle + kNibbleAsWords[grey >> 4 & 15];
      low = 2 * low + kNibbleAsWords[grey & 15];
    }
    store_le64(&payload[offset], high);
    store_le64(&payload[offset + 8], middle);
    store_le64(&payload[offset + 16], low);
  });
}

void Nx4Codec::decode(std::span<const uint8_t> payload, Frame& out) const {
  out.samples.resize(size_t{kNx4ColourCount} * nx4::kWidthPx * nx4::kHeightPx);
  out.brightness.clear();
  for_each_grey_value(settings_, [&](size_t sample, size_t offset) {
    for (int lane = 0; lane < nx4::kLaneCount; ++lane) {
      int grey = 0;
      for (int clock = 0; clock < nx4::kGreyBits; ++clock) {
        grey = grey << 1 | (load_le16(&payload[offset + clock * nx4::kWordSize]) >> lane & 1);
      }
      out.samples[sample + kLaneSampleOffsets[lane]] = static_cast<uint16_t>(grey);
    }
  });
}

void Nx4Codec::check(std::span<const uint8_t> payload, const Fault& place,
                     FaultList& faults) const {
  for (size_t offset = 0; offset < payload.size(); offset += nx4::kWordSize) {
    if (load_le16(&payload[offset]) <= kAllLanes) continue;
    faults.add(fault_in_payload(place, offset, "a clock has bits beyond the twelve lanes"));
    return;
  }
}

}  // namespace patc::stream
