#include "firmware/sim/stream_link.h"

#include <poll.h>

#include <algorithm>
#include <utility>

namespace patc::sim {

namespace asio = boost::asio;

StreamLink::StreamLink(asio::io_context& io, Simulator& simulator, controller::LinkKind kind)
    : simulator_(simulator), stream_(io), session_(*this, kind) {
  simulator_.attach(session_);
}

StreamLink::~StreamLink() { simulator_.detach(session_); }

void StreamLink::open(int descriptor) {
  close();
  stream_.assign(descriptor);
  stream_.non_blocking(true);
  last_heard_ = std::chrono::steady_clock::now();
  simulator_.wake();
}

void StreamLink::close() {
  boost::system::error_code ignored;
  stream_.close(ignored);
  is_waiting_to_read_ = false;
  is_waiting_to_write_ = false;
  forget_host();
}

void StreamLink::forget_host() {
  unread_ = {};
  has_host_ = false;
  has_heard_host_ = false;
  is_deaf_ = false;
  has_hung_up_ = true;
  simulator_.wake();
}

bool StreamLink::take_hangup() { return std::exchange(has_hung_up_, false); }

size_t StreamLink::read(uint8_t* out, size_t capacity) {
  if (unread_.size == 0 && is_open() && !is_waiting_to_read_ && !has_hung_up_) refill();
  const size_t count = std::min(capacity, unread_.size);
  std::copy_n(unread_.data, count, out);
  unread_ = unread_.after(count);
  return count;
}

void StreamLink::refill() {
  boost::system::error_code failure;
  unread_ = {buffer_.data(), stream_.read_some(asio::buffer(buffer_), failure)};
  if (failure == asio::error::would_block) {
    has_host_ = true;
    is_deaf_ = false;
    wait_until_ready(asio::posix::descriptor_base::wait_read, is_waiting_to_read_);
  } else if (!failure && (has_heard_host_ || accepts(unread_.text()))) {
    has_host_ = true;
    has_heard_host_ = true;
    last_heard_ = std::chrono::steady_clock::now();
  } else if (failure != boost::system::errc::io_error || has_host_) {
    // A terminal that nobody has open gives an I/O error, and is tried again on every pass.
    forget_host();
    on_host_gone();
  }
}

size_t StreamLink::write(ByteView bytes) {
  if (is_deaf_ || !is_open()) return bytes.size;
  if (is_waiting_to_write_) return 0;
  boost::system::error_code failure;
  const size_t count = stream_.write_some(asio::buffer(bytes.data, bytes.size), failure);
  if (!failure) return count;
  is_deaf_ = failure != asio::error::would_block || is_host_gone();
  if (is_deaf_) return bytes.size;
  wait_until_ready(asio::posix::descriptor_base::wait_write, is_waiting_to_write_);
  return 0;
}

bool StreamLink::is_host_gone() {
  pollfd request{stream_.native_handle(), 0, 0};
  return ::poll(&request, 1, 0) > 0 && (request.revents & POLLHUP) != 0;
}

void StreamLink::wait_until_ready(asio::posix::descriptor_base::wait_type direction,
                                  bool& is_waiting) {
  is_waiting = true;
  stream_.async_wait(direction, [this, &is_waiting](const boost::system::error_code& failure) {
    if (failure == asio::error::operation_aborted) return;
    is_waiting = false;
    simulator_.wake();
  });
}

}  // namespace patc::sim
