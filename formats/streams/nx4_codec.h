// Pictures to the shift clocks of a Barco NX4 tile and back.
#pragma once

#include <array>
#include <memory>

#include "formats/core/nx4_tile.h"
#include "formats/streams/codec.h"

namespace patc::stream {

struct Nx4Settings {
  std::array<int, 3> dot_correction{};  ///< Red, green and blue, 0 to 63.
  /// The row of each segment that lights first, and the way that the scan moves from there.
  int first_row = 0;
  bool scans_up = false;
};

class Nx4Codec final : public Codec {
 public:
  explicit Nx4Codec(const Nx4Settings& settings) : settings_(settings) {}
  static std::shared_ptr<const Nx4Codec> from_settings(const Bytes& stored);

  Shape shape() const override;
  Bytes settings() const override;
  void describe(RecordingInfo& info) const override;
  void check(std::span<const uint8_t> payload, const Fault& place,
             FaultList& faults) const override;
  void decode(std::span<const uint8_t> payload, Frame& out) const override;
  void encode(const Frame& frame, std::span<uint8_t> payload) const override;

 private:
  Nx4Settings settings_;
};

}  // namespace patc::stream
