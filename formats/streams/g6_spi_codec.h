// G6 frames in the order of the SPI buses: for each panel set, its chip select and two blocks.
#pragma once

#include <memory>

#include "formats/g6/frame_codec.h"
#include "formats/streams/codec.h"

namespace patc::stream {

class G6SpiCodec final : public Decoder {
 public:
  /// The grid must fit the board; see g6::fits_board().
  explicit G6SpiCodec(const g6::Header& header) : frames_(header) {}
  static std::shared_ptr<const G6SpiCodec> from_settings(const Bytes& stored);

  const g6::Header& header() const { return frames_.header(); }

  /// `frame` is as a G6PT file stores it.
  void reorder(std::span<const uint8_t> frame, std::span<uint8_t> payload) const;

  Shape shape() const override;
  Bytes settings() const override;
  void describe(RecordingInfo& info) const override;
  void check(std::span<const uint8_t> payload, const Fault& place,
             FaultList& faults) const override;
  void decode(std::span<const uint8_t> payload, Frame& out) const override;

 private:
  g6::FrameCodec frames_;
};

}  // namespace patc::stream
