// A link made of two queues, for whatever delivers and collects bytes in its own time.
#pragma once

#include <span>
#include <utility>

#include "firmware/controller/ports.h"
#include "formats/io/byte_source.h"

namespace patc::sim {

class QueueLink final : public controller::Link {
 public:
  static constexpr size_t kDefaultOutputLimit = size_t{64} << 10;

  /// From the host.
  void push_input(std::span<const uint8_t> bytes);
  size_t unread_size() const { return input_.size() - read_count_; }

  /// To the host. Until it is taken, the controller can write no more than the limit.
  Bytes take_output() { return std::exchange(output_, {}); }
  void set_output_limit(size_t byte_count) { output_limit_ = byte_count; }

  /// The host leaves, and both queues are emptied.
  void hang_up();

  size_t read(uint8_t* out, size_t capacity) override;
  size_t write(ByteView bytes) override;
  bool take_hangup() override { return std::exchange(has_hung_up_, false); }

 private:
  Bytes input_;
  size_t read_count_ = 0;
  Bytes output_;
  size_t output_limit_ = kDefaultOutputLimit;
  bool has_hung_up_ = false;
};

}  // namespace patc::sim
