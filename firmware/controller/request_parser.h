// Cuts the bytes of one link into requests.
#pragma once

#include "firmware/controller/settings.h"
#include "firmware/controller/timing.h"

namespace patc::controller {

/// It never reads beyond the message in hand, so the data of an upload stays in the link.
class RequestParser {
 public:
  using Buffer = std::array<uint8_t, g6::kStreamHeadSize + kMaxStreamedFrameSize>;

  /// Noise is discarded along with whatever follows it more closely than this.
  static constexpr uint64_t kQuietAfterNoiseUs = 5 * kUsPerMs;

  /// A partial message is dropped after `patience_us` of silence. Others may use `buffer` from
  /// when a request has been dealt with until the next poll().
  RequestParser(Link& link, Buffer& buffer, uint64_t patience_us)
      : link_(link), buffer_(buffer), patience_us_(patience_us) {}

  /// The request points into the buffer.
  std::optional<g6::Request> poll(Timeline& time, g6::CommandSet commands);

  /// Passes over the rest of an abandoned upload for as long as it keeps coming.
  void skip(uint64_t byte_count, uint64_t last_heard_us);
  void reset();

 private:
  /// Returns whether the link has come to a point where a message may begin.
  bool discard_unwanted(Timeline& time);
  void discard_noise(Timeline& time);
  size_t read(Timeline& time, size_t offset, size_t count);

  Link& link_;
  Buffer& buffer_;
  uint64_t patience_us_;
  size_t size_ = 0;
  uint64_t skip_count_ = 0;
  bool is_in_noise_ = false;
  bool has_noise_waiting_ = false;
  uint64_t last_heard_us_ = 0;
};

}  // namespace patc::controller
