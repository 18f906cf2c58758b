// What each kind of hardware adds to the stream container.
#pragma once

#include <span>
#include <string_view>

#include "formats/core/stream_container.h"
#include "formats/recording/recording.h"

namespace patc::stream {

/// Knows one kind of payload. It is used from several threads at once.
class Decoder {
 public:
  virtual ~Decoder() = default;

  virtual Shape shape() const = 0;
  virtual Bytes settings() const = 0;

  /// Names the format, and adds what the shape does not tell.
  virtual void describe(RecordingInfo& info) const = 0;

  /// Looks for what the hardware must not be sent. `place` has the payload's frame and offset.
  virtual void check(std::span<const uint8_t> payload, const Fault& place,
                     FaultList& faults) const = 0;

  /// Gives the values that the LEDs are driven with; 0 where there is no LED.
  virtual void decode(std::span<const uint8_t> payload, Frame& out) const = 0;
};

class Codec : public Decoder {
 public:
  /// The reverse of decode(). Throws Error if the hardware must not show the frame.
  virtual void encode(const Frame& frame, std::span<uint8_t> payload) const = 0;
};

/// A fault `offset` bytes into the payload at `place`.
inline Fault fault_in_payload(Fault place, size_t offset, std::string problem) {
  place.byte_offset += offset;
  place.problem = std::move(problem);
  return place;
}

}  // namespace patc::stream
