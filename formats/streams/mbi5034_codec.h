// Pictures to the bit planes of MBI5034 panels and back.
#pragma once

#include <memory>
#include <vector>

#include "formats/core/mbi5034_panel.h"
#include "formats/streams/codec.h"

namespace patc::stream {

struct Mbi5034Settings {
  /// For each panel from the top, which pair of data lines feeds it: 0 to 3, each once.
  std::vector<int> ports;
  int gain = mbi5034::kDefaultGain;
};

/// A frame has one brightness, which all its panels share.
class Mbi5034Codec final : public Codec {
 public:
  Mbi5034Codec(Mbi5034Settings settings, int plane_count)
      : settings_(std::move(settings)), plane_count_(plane_count) {}
  static std::shared_ptr<const Mbi5034Codec> from_settings(const Shape& shape, const Bytes& stored);

  Shape shape() const override;
  Bytes settings() const override;
  void describe(RecordingInfo& info) const override;
  void check(std::span<const uint8_t> payload, const Fault& place,
             FaultList& faults) const override;
  void decode(std::span<const uint8_t> payload, Frame& out) const override;
  void encode(const Frame& frame, std::span<uint8_t> payload) const override;

 private:
  Mbi5034Settings settings_;
  int plane_count_;
};

}  // namespace patc::stream
