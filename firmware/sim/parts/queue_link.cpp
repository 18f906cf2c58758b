#include "firmware/sim/parts/queue_link.h"

#include <algorithm>

namespace patc::sim {

void QueueLink::push_input(std::span<const uint8_t> bytes) {
  input_.erase(input_.begin(), input_.begin() + std::exchange(read_count_, 0));
  input_.insert(input_.end(), bytes.begin(), bytes.end());
}

void QueueLink::hang_up() {
  read_count_ = input_.size();
  output_.clear();
  has_hung_up_ = true;
}

size_t QueueLink::read(uint8_t* out, size_t capacity) {
  const size_t count = std::min(capacity, unread_size());
  std::copy_n(input_.begin() + read_count_, count, out);
  read_count_ += count;
  return count;
}

size_t QueueLink::write(ByteView bytes) {
  const size_t count =
      std::min(bytes.size, std::max(output_limit_, output_.size()) - output_.size());
  output_.insert(output_.end(), bytes.begin(), bytes.begin() + count);
  return count;
}

}  // namespace patc::sim
