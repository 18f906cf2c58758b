// Bytes to and from a controller, over TCP or USB serial. Failures throw Error.
#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <span>
#include <string>

namespace patc::client {

using Clock = std::chrono::steady_clock;
using Seconds = std::chrono::duration<double>;

class Link {
 public:
  virtual ~Link() = default;

  /// The address or device, for messages.
  virtual const std::string& name() const = 0;
  /// A serial line has no connections, so it can hold what an earlier program left unfinished.
  virtual bool is_serial() const = 0;

  /// Both return how many bytes they moved, which is 0 only if `timeout` passed first.
  virtual size_t read_some(std::span<uint8_t> out, Seconds timeout) = 0;
  virtual size_t write_some(std::span<const uint8_t> bytes, Seconds timeout) = 0;
};

struct HostAndPort {
  std::string host;
  uint16_t port = 0;
};

/// Takes HOST, HOST:PORT, an IPv6 address, or [ADDRESS]:PORT.
HostAndPort parse_host_and_port(const std::string& text);

std::unique_ptr<Link> open_tcp_link(const HostAndPort& address, Seconds timeout);
std::unique_ptr<Link> open_serial_link(const std::string& device);

}  // namespace patc::client
