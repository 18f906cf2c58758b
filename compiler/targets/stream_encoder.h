// The part of an encoder that all streams in the container share.
#pragma once

#include "compiler/targets/target.h"
#include "formats/streams/stream_file.h"

namespace patc {

class StreamEncoder : public Encoder {
 public:
  StreamEncoder(std::shared_ptr<const stream::Decoder> decoder, const Footage& footage)
      : framing_(std::move(decoder), footage.frame_count, footage.rate_hz) {}

  const stream::Header& stream_header() const { return framing_.header(); }

  Bytes header() const final { return framing_.head(); }
  size_t frame_size() const final { return stream_header().shape.frame_size(); }

  bool encode(int frame, const Canvas& canvas, int brightness, std::span<uint8_t> out) const final {
    const bool is_lit = encode_payload(frame, canvas, brightness, framing_.payload_of(out));
    framing_.seal(frame, out);
    return is_lit;
  }

  void check(int frame, std::span<const uint8_t> stored, FaultList& faults) const final {
    framing_.check(frame, stored, faults);
  }

 private:
  /// Returns whether any pixel is lit.
  virtual bool encode_payload(int frame, const Canvas& canvas, int brightness,
                              std::span<uint8_t> payload) const = 0;

  stream::Framing framing_;
};

}  // namespace patc
