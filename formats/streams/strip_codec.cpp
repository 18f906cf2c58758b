#include "formats/streams/strip_codec.h"

#include <fmt/core.h>

#include <algorithm>

#include "formats/core/byte_view.h"
#include "formats/core/endian.h"
#include "formats/io/error.h"

namespace patc::stream {
namespace {

// After the model of the FastLED library for 5 V strips, said there to be good to about 10%.
constexpr uint64_t kControllerUa = 25000;
constexpr uint64_t kDarkLedUa = 1000;
constexpr uint64_t kFullCurrentLevel = 255;

constexpr size_t kLedCurrentsOffset = 4;
constexpr size_t kResetSlotsOffset = 20;
constexpr size_t kRunsOffset = 24;
constexpr size_t kRunSize = 12;

void store_run(const StripRun& run, uint8_t* out) {
  for (int i = 0; i < run.format.size; ++i) out[i] = strips::kColourLetters[run.format.colours[i]];
  out[4] = static_cast<uint8_t>(run.channel);
  out[5] = static_cast<uint8_t>(run.heading);
  store_le16(out + 6, static_cast<uint16_t>(run.led_count));
  store_le16(out + 8, static_cast<uint16_t>(run.first.x));
  store_le16(out + 10, static_cast<uint16_t>(run.first.y));
}

std::optional<StripRun> load_run(const uint8_t* stored, const Shape& shape) {
  const auto format = strips::parse_pixel_format(ByteView{stored, stored[3] == 0 ? 3U : 4U}.text());
  if (!format || stored[4] >= strips::kChannelCount ||
      stored[5] > static_cast<uint8_t>(Heading::kUp)) {
    return std::nullopt;
  }
  const StripRun run{stored[4],
                     *format,
                     {load_le16(stored + 8), load_le16(stored + 10)},
                     static_cast<Heading>(stored[5]),
                     load_le16(stored + 6)};
  for (const auto [x, y] : {run.first, run.first.moved(run.heading, run.led_count - 1)}) {
    if (x < 0 || x >= shape.width_px || y < 0 || y >= shape.height_px) return std::nullopt;
  }
  return run;
}

int longest_channel_bytes(const std::vector<StripRun>& runs) {
  std::array<int64_t, strips::kChannelCount> sizes{};
  for (const StripRun& run : runs) sizes[run.channel] += run.led_count * run.format.size;
  return static_cast<int>(std::min<int64_t>(std::ranges::max(sizes), INT32_MAX));
}

}  // namespace

PixelPlace PixelPlace::moved(Heading heading, int distance_px) const {
  const int signed_px = heading >= Heading::kLeft ? -distance_px : distance_px;
  const bool is_across = heading == Heading::kRight || heading == Heading::kLeft;
  return is_across ? PixelPlace{x + signed_px, y} : PixelPlace{x, y + signed_px};
}

StripCodec::StripCodec(StripSettings settings, OverBudget over_budget)
    : settings_(std::move(settings)), over_budget_(over_budget), dark_current_ua_(kControllerUa) {
  for (const StripRun& run : settings_.runs) {
    channel_count_ = std::max<int>(channel_count_, run.format.size);
    dark_current_ua_ += run.led_count * kDarkLedUa;
  }
  const int slot_count = longest_channel_bytes(settings_.runs) + settings_.reset_slots;
  dark_payload_.assign(slot_count * strips::kSlotSize, 0);
  fixed_bytes_.assign(dark_payload_.size(), 0xFF);
  link_runs();
}

void StripCodec::link_runs() {
  std::array<size_t, strips::kChannelCount> used_slots{};
  for (const StripRun& run : settings_.runs) {
    for (int led = 0; led < run.led_count; ++led) {
      const auto [x, y] = run.first.moved(run.heading, led);
      for (int byte = 0; byte < run.format.size; ++byte) {
        const size_t slot = used_slots[run.channel]++ * strips::kSlotSize;
        const auto offset = static_cast<uint32_t>(slot + strips::data_offset(run.channel));
        const int colour = run.format.colours[byte];
        const uint32_t sample = (y * settings_.width_px + x) * channel_count_ + colour;
        links_by_colour_[colour].push_back({sample, offset});
        dark_payload_[slot + strips::enable_offset(run.channel)] |= strips::enable_bit(run.channel);
        fixed_bytes_[offset] = 0;
      }
    }
  }
  // Walking the payload from front to back is kinder to the cache than channel after channel.
  for (std::vector<Link>& links : links_by_colour_) {
    std::ranges::sort(links, {}, &Link::payload_offset);
  }
}

std::shared_ptr<const StripCodec> StripCodec::from_settings(const Shape& shape,
                                                            const Bytes& stored) {
  if (stored.size() <= kRunsOffset || (stored.size() - kRunsOffset) % kRunSize != 0 ||
      int64_t{shape.width_px} * shape.height_px > StripSettings::kMaxPixelCount) {
    return nullptr;
  }
  StripSettings settings{.width_px = shape.width_px,
                         .height_px = shape.height_px,
                         .reset_slots = load_le16(&stored[kResetSlotsOffset]),
                         .budget_ua = load_le32(stored.data())};
  for (size_t colour = 0; colour < settings.led_current_ua.size(); ++colour) {
    settings.led_current_ua[colour] = load_le32(&stored[kLedCurrentsOffset + 4 * colour]);
  }
  for (size_t offset = kRunsOffset; offset < stored.size(); offset += kRunSize) {
    const std::optional<StripRun> run = load_run(&stored[offset], shape);
    if (!run) return nullptr;
    settings.runs.push_back(*run);
  }
  if (longest_channel_bytes(settings.runs) > strips::kMaxChannelBytes ||
      settings.reset_slots == 0 || settings.reset_slots > StripSettings::kMaxResetSlots) {
    return nullptr;
  }
  return std::make_shared<StripCodec>(std::move(settings));
}

Bytes StripCodec::settings() const {
  Bytes stored(kRunsOffset + settings_.runs.size() * kRunSize);
  store_le32(stored.data(), settings_.budget_ua);
  for (size_t colour = 0; colour < settings_.led_current_ua.size(); ++colour) {
    store_le32(&stored[kLedCurrentsOffset + 4 * colour], settings_.led_current_ua[colour]);
  }
  store_le16(&stored[kResetSlotsOffset], static_cast<uint16_t>(settings_.reset_slots));
  for (size_t i = 0; i < settings_.runs.size(); ++i) {
    store_run(settings_.runs[i], &stored[kRunsOffset + i * kRunSize]);
  }
  return stored;
}

Shape StripCodec::shape() const {
  return {Kind::kStrips,
          static_cast<uint8_t>(channel_count_),
          8,
          static_cast<uint16_t>(settings_.width_px),
          static_cast<uint16_t>(settings_.height_px),
          static_cast<uint32_t>(dark_payload_.size())};
}

void StripCodec::describe(RecordingInfo& info) const { info.format = "WS2812"; }

double StripCodec::max_rate_hz() const {
  const size_t frame_us = dark_payload_.size() / strips::kSlotSize * strips::kSlotUs;
  return 1e6 / static_cast<double>(frame_us);
}

uint64_t StripCodec::current_ua(std::span<const uint8_t> payload) const {
  uint64_t weighted_sum = 0;
  for (size_t colour = 0; colour < links_by_colour_.size(); ++colour) {
    uint64_t level_sum = 0;
    for (const Link& link : links_by_colour_[colour]) level_sum += payload[link.payload_offset];
    weighted_sum += level_sum * settings_.led_current_ua[colour];
  }
  return dark_current_ua_ + (weighted_sum + kFullCurrentLevel - 1) / kFullCurrentLevel;
}

std::string StripCodec::describe_excess(uint64_t drawn_ua) const {
  return fmt::format("the strips would draw about {:.3f} A, and the budget is {} A",
                     static_cast<double>(drawn_ua) / 1e6, settings_.budget_ua / 1e6);
}

void StripCodec::encode(const Frame& frame, std::span<uint8_t> payload) const {
  std::ranges::copy(dark_payload_, payload.begin());
  const uint16_t* samples = frame.samples.data();
  for (const std::vector<Link>& links : links_by_colour_) {
    for (const Link link : links) {
      payload[link.payload_offset] = static_cast<uint8_t>(samples[link.sample]);
    }
  }
  const uint64_t drawn_ua = current_ua(payload);
  if (drawn_ua <= settings_.budget_ua) return;
  if (over_budget_ == OverBudget::kRefuse || settings_.budget_ua < dark_current_ua_) {
    throw Error(describe_excess(drawn_ua) +
                "; lower the brightness, raise 'max_current', or set 'over_budget: dim'");
  }
  // Rounding each level down keeps the sum within the budget.
  std::array<uint8_t, 256> dimmed{};
  for (size_t level = 0; level < dimmed.size(); ++level) {
    dimmed[level] = static_cast<uint8_t>(level * (settings_.budget_ua - dark_current_ua_) /
                                         (drawn_ua - dark_current_ua_));
  }
  for (const std::vector<Link>& links : links_by_colour_) {
    for (const Link link : links) payload[link.payload_offset] = dimmed[samples[link.sample]];
  }
}

void StripCodec::check(std::span<const uint8_t> payload, const Fault& place,
                       FaultList& faults) const {
  for (size_t offset = 0; offset < payload.size(); offset += sizeof(uint64_t)) {
    const uint64_t fixed = load_le64(&payload[offset]) & load_le64(&fixed_bytes_[offset]);
    if (fixed == load_le64(&dark_payload_[offset])) continue;
    while ((payload[offset] & fixed_bytes_[offset]) == dark_payload_[offset]) ++offset;
    const bool is_data = offset % strips::kSlotSize >= strips::data_offset(0);
    faults.add(fault_in_payload(place, offset,
                                is_data ? "a silent channel carries data, which makes stray pulses"
                                        : "the enable bits do not fit the lengths of the strips"));
    return;
  }
  if (const uint64_t drawn_ua = current_ua(payload); drawn_ua > settings_.budget_ua) {
    faults.add(fault_in_payload(place, 0, describe_excess(drawn_ua)));
  }
}

void StripCodec::decode(std::span<const uint8_t> payload, Frame& out) const {
  out.samples.assign(size_t{1} * settings_.width_px * settings_.height_px * channel_count_, 0);
  out.brightness.clear();
  for (const std::vector<Link>& links : links_by_colour_) {
    for (const Link& link : links) out.samples[link.sample] = payload[link.payload_offset];
  }
}

}  // namespace patc::stream
