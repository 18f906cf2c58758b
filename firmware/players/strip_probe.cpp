#include "firmware/players/strip_probe.h"

#include <algorithm>

namespace patc::players {
namespace {

constexpr int kSampleBits = 12;

/// Which bytes of a channel's frame are at full level.
struct LitBytes {
  int byte_count = 0;
  int first_lit = 0;
  int lit_count = 0;
};

using LitChannels = std::array<LitBytes, strips::kChannelCount>;

void show_lit_bytes(StripPort& port, const LitChannels& channels) {
  int longest = 0;
  for (const LitBytes& channel : channels) longest = std::max(longest, channel.byte_count);
  for (int byte = 0; byte < longest + strips::kDefaultResetSlots; ++byte) {
    Slot slot{};
    for (int i = 0; i < strips::kChannelCount; ++i) {
      const auto [byte_count, first_lit, lit_count] = channels[i];
      if (byte >= byte_count) continue;
      put_byte(slot, i, byte >= first_lit && byte < first_lit + lit_count ? UINT8_MAX : 0);
    }
    port.send_slot(slot.data());
  }
}

/// Whatever their lengths.
void darken_all_strips(StripPort& port) {
  LitChannels lit;
  lit.fill({strips::kMaxChannelBytes});
  show_lit_bytes(port, lit);
}

void light_first_pixels(StripPort& port, const StripChannels& channels, int pixel_count) {
  LitChannels lit;
  for (int i = 0; i < strips::kChannelCount; ++i) {
    const int own_count = std::min(pixel_count, channels[i].pixel_count);
    lit[i] = {channels[i].byte_count(), 0, own_count * channels[i].format.size};
    pixel_count -= own_count;
  }
  show_lit_bytes(port, lit);
}

uint16_t median_current_sample(StripPort& port) {
  std::array<uint16_t, 15> samples{};
  for (uint16_t& sample : samples) sample = port.sample_current();
  const auto middle = samples.begin() + samples.size() / 2;
  std::nth_element(samples.begin(), middle, samples.end());
  return *middle;
}

}  // namespace

bool guess_pixels(int byte_count, StripChannel& channel) {
  channel.format = byte_count % 3 != 0 && byte_count % 4 == 0 ? strips::kGrbw : strips::kGrb;
  channel.pixel_count = (byte_count + channel.format.size - 1) / channel.format.size;
  return channel.byte_count() == byte_count;
}

uint32_t measure_current(StripPort& port, int bit_count) {
  // A median is good to about ten bits, and each further bit takes four times as many.
  const int count_bits = 2 * (bit_count - 10);
  uint32_t sum = 0;
  for (int i = 0; i < 1 << count_bits; ++i) sum += median_current_sample(port);
  const int surplus_bits = kSampleBits + count_bits - bit_count;
  return (sum + (1U << (surplus_bits - 1))) >> surplus_bits;
}

uint16_t discover_strips(StripPort& port, StripChannels& channels) {
  // The margins are about 5 mA for a whole pixel, and 2 mA for one of its colours.
  constexpr int kQuickBits = 12;
  constexpr int kFineBits = 14;
  darken_all_strips(port);
  const uint32_t dark = measure_current(port, 16);
  const uint32_t quick_threshold = (dark + 8) / 16 + 2;
  const uint32_t fine_threshold = (dark + 2) / 4 + 3;

  uint16_t doubtful = 0;
  for (int i = 0; i < strips::kChannelCount; ++i) {
    const auto light = [&](int first, int count) {
      LitChannels lit{};
      lit[i] = {strips::kMaxChannelBytes, first, count};
      show_lit_bytes(port, lit);
    };
    const int byte_count = bisect_byte_count([&](int first, int count) {
      light(first, count);
      return count > 1 ? measure_current(port, kQuickBits) > quick_threshold
                       : measure_current(port, kFineBits) > fine_threshold;
    });
    light(0, 0);
    if (!guess_pixels(byte_count, channels[i])) doubtful |= 1U << i;
  }
  return doubtful;
}

int limit_strip_power(StripPort& port, StripChannels& channels, uint16_t limit_ma) {
  int total_count = 0;
  for (const StripChannel& channel : channels) total_count += channel.pixel_count;
  // A limit beyond the sensor's range would never be seen to be passed.
  constexpr uint32_t kMaxLimitCounts = (1 << kSampleBits) - 4;
  const uint32_t limit_counts =
      std::min(limit_ma * StripPort::kCurrentCountsPer10A / 10000, kMaxLimitCounts);

  // Small steps, not bisection, so that the supply is never asked for much more than the limit.
  int good_count = 0;
  const auto climb = [&](int step_px, int bit_count) {
    while (good_count < total_count) {
      const int tried_count = std::min(good_count + step_px, total_count);
      light_first_pixels(port, channels, tried_count);
      if (measure_current(port, bit_count) > (limit_counts << bit_count) >> kSampleBits) return;
      good_count = tried_count;
    }
  };
  darken_all_strips(port);
  climb(16, 11);
  climb(1, 13);
  darken_all_strips(port);

  int left_count = good_count;
  for (StripChannel& channel : channels) {
    channel.pixel_count = std::min(channel.pixel_count, left_count);
    left_count -= channel.pixel_count;
  }
  return total_count - good_count;
}

}  // namespace patc::players
