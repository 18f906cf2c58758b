// A link over a socket or terminal that never blocks.
#pragma once

#include <boost/asio/posix/stream_descriptor.hpp>
#include <chrono>

#include "firmware/sim/simulator.h"

namespace patc::sim {

class StreamLink : private controller::Link {
 public:
  StreamLink(boost::asio::io_context& io, Simulator& simulator, controller::LinkKind kind);
  StreamLink(const StreamLink&) = delete;
  StreamLink& operator=(const StreamLink&) = delete;
  virtual ~StreamLink();

  /// Takes ownership. A host that had the link before has hung up.
  void open(int descriptor);
  void close();

  bool is_open() const { return stream_.is_open(); }
  std::chrono::steady_clock::time_point last_heard() const { return last_heard_; }

 protected:
  /// The host has gone, and all that it sent has been dealt with.
  virtual void on_host_gone() { close(); }
  /// Sees the first bytes from each host, and may turn it away.
  virtual bool accepts(std::string_view /*first_bytes*/) const { return true; }

 private:
  size_t read(uint8_t* out, size_t capacity) override;
  size_t write(ByteView bytes) override;
  bool take_hangup() override;

  void refill();
  void forget_host();
  bool is_host_gone();
  /// `is_waiting` holds until the stream is ready, and the simulator is then woken.
  void wait_until_ready(boost::asio::posix::descriptor_base::wait_type direction, bool& is_waiting);

  Simulator& simulator_;
  boost::asio::posix::stream_descriptor stream_;
  controller::Session session_;

  /// The parser asks for a few bytes at a time, which would cost a system call each.
  std::array<uint8_t, 16384> buffer_;
  ByteView unread_;
  bool is_waiting_to_read_ = false;
  bool is_waiting_to_write_ = false;

  bool has_host_ = false;
  bool has_heard_host_ = false;
  /// The host can hear no more, but its last requests still count.
  bool is_deaf_ = false;
  bool has_hung_up_ = false;
  std::chrono::steady_clock::time_point last_heard_;
};

}  // namespace patc::sim
