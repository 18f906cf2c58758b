#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "compiler/keys/types.h"
#include "compiler/targets/display_keys.h"
#include "compiler/targets/strip_layout.h"
#include "compiler/text/encoding.h"

namespace patc {
namespace {

using stream::StripSettings;

enum class SegmentLayout { kLinear, kReversed, kRing, kSerpentine };

constexpr int kMaxChannelLeds = strips::kMaxChannelBytes / strips::kGrb.size;
constexpr int kMaxChainLeds = kMaxChannelLeds * strips::kChannelCount;

const KeyTable& segment_keys() {
  static const KeyTable table{
      "segment",
      {{"channel", type::one_or_list(type::integer({0, strips::kChannelCount - 1})), kRequired,
        "The output that feeds it. A list chains several into one path. Segments on one channel "
        "follow each other on its wire."},
       {"length", type::one_or_list(type::integer({1, kMaxChannelLeds})), kRequired,
        "The number of LEDs on each of those channels: one for all, or one each."},
       {"order", type::text(), "GRB", "The order of a pixel's bytes, such as GRB, RGB or GRBW."},
       {"layout", type::choice({"linear", "reversed", "ring", "serpentine"}), "linear",
        "A line, a line fed from its far end, a ring cut open into a line, or a zigzag."},
       {"rotate", type::integer({-kMaxChainLeds, kMaxChainLeds}), "0",
        "For a ring: how many pixels along the line its first LED is."},
       {"turn_after", type::integer({1, kMaxChainLeds}), kNoDefault,
        "For a serpentine: the number of LEDs in one line."},
       {"direction", type::choice({"right", "down", "left", "up"}), "right",
        "Of the first line. Further lines lie below it, or to its right."},
       {"flip", type::one_or_list(type::boolean()), "false",
        "Whether a channel feeds its own part of the path from the far end: one for all, or one "
        "each."},
       {"at", type::tuple(type::integer({0, StripSettings::kMaxSidePx - 1}), 2), kNoDefault,
        "The [x, y] of its top left pixel. By default at the left, below all segments before "
        "it."}}};
  return table;
}

template <typename T>
std::vector<T> one_for_each_channel(const Fields& fields, std::string_view key, size_t count) {
  auto values = type::items_as<T>(fields.get<std::vector<Value>>(key));
  if (values.size() == 1) return std::vector<T>(count, values.front());
  if (values.size() != count) {
    throw InputError(fields.location(key),
                     fmt::format("'{}' lists {} for {}; give one, or one for each", key,
                                 count_of(values.size(), "value"), count_of(count, "channel")));
  }
  return values;
}

std::vector<StripSegment::Part> read_segment_parts(const Fields& fields) {
  const auto channels = type::items_as<int>(fields.get<std::vector<Value>>("channel"));
  if (channels.empty()) throw InputError(fields.location("channel"), "'channel' lists nothing");
  const auto lengths = one_for_each_channel<int>(fields, "length", channels.size());
  const auto flips = one_for_each_channel<bool>(fields, "flip", channels.size());
  std::vector<StripSegment::Part> parts;
  for (size_t i = 0; i < channels.size(); ++i) {
    if (std::ranges::count(channels, channels[i]) > 1) {
      throw InputError(fields.location("channel"),
                       fmt::format("channel {} is listed twice", channels[i]));
    }
    parts.push_back({channels[i], lengths[i], flips[i]});
  }
  return parts;
}

void apply_segment_layout(const Fields& fields, StripSegment& segment) {
  const auto layout = fields.choice<SegmentLayout>("layout");
  if (fields.is_stated("rotate") && layout != SegmentLayout::kRing) {
    throw InputError(fields.location("rotate"), "'rotate' is for 'layout: ring'");
  }
  if (fields.is_stated("turn_after") != (layout == SegmentLayout::kSerpentine)) {
    throw InputError(fields.location(fields.is_stated("turn_after") ? "turn_after" : "layout"),
                     "'layout: serpentine' and 'turn_after', the length of a line, go together");
  }
  // Headings are listed clockwise, so the opposite one is two further on.
  const int half_turn = layout == SegmentLayout::kReversed ? 2 : 0;
  segment.heading = static_cast<stream::Heading>((fields.get<int>("direction") + half_turn) % 4);
  segment.line_length_px = fields.find<int>("turn_after").value_or(segment.led_count());
  segment.rotation_px = fields.get<int>("rotate");
}

StripSegment read_segment(const Fields& fields, int free_row) {
  const auto& order = fields.get<std::string>("order");
  const auto format = strips::parse_pixel_format(trim(order));
  if (!format) {
    throw InputError(
        fields.location("order"),
        fmt::format("'order' takes R, G and B, or these and W, each once, not {}", quote(order)));
  }
  StripSegment segment{read_segment_parts(fields), *format, {0, free_row}};
  if (const auto stated = fields.find<std::vector<Value>>("at")) {
    const auto at = type::items_as<int>(*stated);
    segment.top_left = {at[0], at[1]};
  }
  apply_segment_layout(fields, segment);
  return segment;
}

/// Fills in the runs and the size. Returns the width of the widest ring that lies across.
int read_segments(const Fields& fields, StripSettings& settings) {
  std::array<int, strips::kChannelCount> channel_bytes{};
  int ring_width_px = 0;
  for (const Fields& each : type::items_as<Fields>(fields.get<std::vector<Value>>("segments"))) {
    const StripSegment segment = read_segment(each, settings.height_px);
    for (const StripSegment::Part& part : segment.parts) {
      channel_bytes[part.channel] += part.led_count * segment.format.size;
      if (channel_bytes[part.channel] <= strips::kMaxChannelBytes) continue;
      throw InputError(
          each.location("length"),
          fmt::format("channel {} would carry {} bytes, and the limit is {}; chain "
                      "more channels",
                      part.channel, channel_bytes[part.channel], strips::kMaxChannelBytes));
    }
    const auto [right, bottom] = segment.end();
    settings.width_px = std::max(settings.width_px, right);
    settings.height_px = std::max(settings.height_px, bottom);
    std::ranges::copy(segment.runs(), std::back_inserter(settings.runs));
    if (each.choice<SegmentLayout>("layout") == SegmentLayout::kRing &&
        bottom - segment.top_left.y == 1) {
      ring_width_px = std::max(ring_width_px, segment.led_count());
    }
  }
  if (settings.runs.empty()) throw InputError(fields.location("segments"), "'segments' is empty");
  return ring_width_px;
}

void read_canvas_size(const Fields& fields, StripSettings& settings) {
  if (const auto stated = fields.find<std::vector<Value>>("size")) {
    const auto size = type::items_as<int>(*stated);
    if (size[0] < settings.width_px || size[1] < settings.height_px) {
      throw InputError(fields.location("size"),
                       fmt::format("the segments need a 'size' of at least [{}, {}]",
                                   settings.width_px, settings.height_px));
    }
    settings.width_px = size[0];
    settings.height_px = size[1];
  }
  if (std::max(settings.width_px, settings.height_px) > StripSettings::kMaxSidePx ||
      int64_t{settings.width_px} * settings.height_px > StripSettings::kMaxPixelCount) {
    throw InputError(fields.location("size"),
                     fmt::format("the picture would be {}x{} pixels; the limits are {} a side and "
                                 "{} in all",
                                 settings.width_px, settings.height_px, StripSettings::kMaxSidePx,
                                 StripSettings::kMaxPixelCount));
  }
}

LedDisplay read_ws2812(Fields& fields, const ReadContext& /*context*/) {
  StripSettings settings{
      .reset_slots = (fields.get<int>("reset_us") + strips::kSlotUs - 1) / strips::kSlotUs,
      .budget_ua = static_cast<uint32_t>(std::llround(fields.get<double>("max_current") * 1e6))};
  std::ranges::transform(type::items_as<double>(fields.get<std::vector<Value>>("led_current")),
                         settings.led_current_ua.begin(),
                         [](double ma) { return static_cast<uint32_t>(std::llround(ma * 1e3)); });
  const int ring_width_px = read_segments(fields, settings);
  read_canvas_size(fields, settings);
  fields.resolved()["size"] = {settings.width_px, settings.height_px};

  const auto codec = std::make_shared<stream::StripCodec>(
      settings, fields.choice<stream::OverBudget>("over_budget"));
  if (codec->dark_current_ua() >= settings.budget_ua) {
    throw InputError(
        fields.location("max_current"),
        fmt::format("these strips draw about {:.3f} A when dark, so 'max_current' must "
                    "be above that",
                    static_cast<double>(codec->dark_current_ua()) / 1e6));
  }
  return {.level_counts = {2, 16, 256},
          .codec_for = same_codec_at_any_levels(codec),
          .max_rate_hz = codec->max_rate_hz(),
          .is_ring = ring_width_px == settings.width_px};
}

}  // namespace

DisplayKind ws2812_kind() {
  constexpr int kShortestResetUs = 80;
  return {{"ws2812",
           {{"segments", type::one_or_list(type::map(segment_keys())), kRequired,
             "The strips, rings and matrices."},
            {"size", type::tuple(type::integer({1, StripSettings::kMaxSidePx}), 2), kNoDefault,
             "The [width, height] of the picture. By default it just holds the segments."},
            {"max_current", type::number({0.01, 1000}, "A"), "10", "The budget for any frame."},
            {"over_budget", type::choice({"refuse", "dim"}), "refuse",
             "`dim` scales a frame down until it fits, which changes the contrast between frames."},
            {"led_current", type::tuple(type::number({0, 1000}, "mA"), 4), "[16, 11, 15, 20]",
             "What red, green, blue and white draw in one LED at the top level."},
            {"reset_us",
             type::integer({kShortestResetUs, StripSettings::kMaxResetSlots * strips::kSlotUs}),
             "280", "The silence after each frame, rounded up to 10 µs."}}},
          "WS2812B or SK6812 strips on up to 16 channels.",
          read_ws2812};
}

}  // namespace patc
