// Pictures to the slots of one-wire LED strips and back, within a budget of current.
#pragma once

#include <array>
#include <memory>
#include <vector>

#include "formats/core/strip_slots.h"
#include "formats/streams/codec.h"

namespace patc::stream {

/// The values are stored.
enum class Heading : uint8_t { kRight, kDown, kLeft, kUp };

struct PixelPlace {
  int x = 0;
  int y = 0;

  PixelPlace moved(Heading heading, int distance_px) const;
  bool operator==(const PixelPlace&) const = default;
};

/// LEDs that follow each other both on a wire and in a straight line on the picture.
struct StripRun {
  int channel = 0;
  strips::PixelFormat format;
  PixelPlace first;
  Heading heading = Heading::kRight;
  int led_count = 0;
};

struct StripSettings {
  static constexpr int kMaxSidePx = 8192;
  static constexpr int kMaxPixelCount = 1 << 20;
  static constexpr int kMaxResetSlots = 1000;

  int width_px = 0;
  int height_px = 0;
  /// Those of one channel are in the order of the wire.
  std::vector<StripRun> runs;
  int reset_slots = strips::kDefaultResetSlots;
  uint32_t budget_ua = 0;
  /// What red, green, blue and white draw at the top level.
  std::array<uint32_t, 4> led_current_ua{};
};

enum class OverBudget { kRefuse, kDim };

class StripCodec final : public Codec {
 public:
  /// The runs lie inside the picture and fit their channels.
  explicit StripCodec(StripSettings settings, OverBudget over_budget = OverBudget::kRefuse);
  static std::shared_ptr<const StripCodec> from_settings(const Shape& shape, const Bytes& stored);

  /// The estimate for the strips and their controller.
  uint64_t current_ua(std::span<const uint8_t> payload) const;
  uint64_t dark_current_ua() const { return dark_current_ua_; }
  double max_rate_hz() const;

  Shape shape() const override;
  Bytes settings() const override;
  void describe(RecordingInfo& info) const override;
  void check(std::span<const uint8_t> payload, const Fault& place,
             FaultList& faults) const override;
  void decode(std::span<const uint8_t> payload, Frame& out) const override;
  void encode(const Frame& frame, std::span<uint8_t> payload) const override;

 private:
  /// One byte on a wire.
  struct Link {
    uint32_t sample;
    uint32_t payload_offset;
  };

  void link_runs();
  std::string describe_excess(uint64_t drawn_ua) const;

  StripSettings settings_;
  OverBudget over_budget_;
  int channel_count_ = 3;
  uint64_t dark_current_ua_ = 0;
  std::array<std::vector<Link>, 4> links_by_colour_;
  Bytes dark_payload_;
  /// 0xFF for each byte that is the same in every frame.
  Bytes fixed_bytes_;
};

}  // namespace patc::stream
