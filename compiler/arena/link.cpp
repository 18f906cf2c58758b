#include "compiler/arena/link.h"

#include <fmt/core.h>
#include <sys/file.h>
#include <termios.h>

#include <algorithm>
#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/serial_port.hpp>
#include <charconv>
#include <thread>
#include <type_traits>

#include "compiler/text/encoding.h"
#include "formats/core/g6_commands.h"
#include "formats/io/error.h"

namespace patc::client {
namespace {

namespace asio = boost::asio;
using boost::system::error_code;

// Asio's default executor is type-erased, which takes far longer to compile.
using Executor = asio::io_context::executor_type;
using Socket = asio::basic_stream_socket<asio::ip::tcp, Executor>;
using SerialPort = asio::basic_serial_port<Executor>;

template <typename Stream>
class AsioLink final : public Link {
 public:
  static constexpr bool kIsSerial = std::is_same_v<Stream, SerialPort>;

  explicit AsioLink(const std::string& name) : name_(printable(name)) {}

  ~AsioLink() override {
    // Closing would otherwise wait for a stalled device to take what is still queued.
    if (kIsSerial && owns_device_) ::tcflush(stream_.native_handle(), TCOFLUSH);
  }

  const std::string& name() const override { return name_; }
  bool is_serial() const override { return kIsSerial; }

  size_t read_some(std::span<uint8_t> out, Seconds timeout) override {
    stream_.async_read_some(asio::buffer(out.data(), out.size()), Completion{this});
    return finish_transfer(timeout);
  }

  size_t write_some(std::span<const uint8_t> bytes, Seconds timeout) override {
    stream_.async_write_some(asio::buffer(bytes.data(), bytes.size()), Completion{this});
    return finish_transfer(timeout);
  }

  void connect(const HostAndPort& address, Seconds timeout) {
    // A simulator started on the line before in a script needs a moment to listen.
    constexpr int kMaxAttemptCount = 10;
    constexpr std::chrono::milliseconds kPause(50);
    // A lookup cannot be cancelled; the system's resolver has a time-out of its own.
    asio::ip::basic_resolver<asio::ip::tcp, Executor> resolver(context_);
    const auto addresses = resolver.resolve(address.host, std::to_string(address.port), error_);
    for (int attempt = 1;; ++attempt, std::this_thread::sleep_for(kPause)) {
      for (const auto& found : addresses) {
        stream_.close(error_);
        stream_.async_connect(found.endpoint(), Completion{this});
        run_for(timeout);
        if (!error_) break;
      }
      if (error_ != asio::error::connection_refused || attempt == kMaxAttemptCount) break;
    }
    if (error_ == asio::error::operation_aborted) error_ = asio::error::timed_out;
    if (!error_) stream_.set_option(asio::ip::tcp::no_delay(true), error_);
    if (error_) throw Error(fmt::format("cannot connect to {}: {}", name_, error_.message()));
  }

  void open(const std::string& device) {
    stream_.open(device, error_);
    if (error_ == boost::system::errc::inappropriate_io_control_operation) {
      throw Error(name_ + " is not a serial port");
    }
    if (!error_ && ::flock(stream_.native_handle(), LOCK_EX | LOCK_NB) != 0) {
      throw Error(name_ + " is in use by another program");
    }
    // USB ignores the rate, except that a Teensy takes 134 baud as a request to reboot.
    if (!error_) stream_.set_option(SerialPort::baud_rate(115200), error_);
    if (error_) throw Error(fmt::format("cannot open {}: {}", name_, error_.message()));
    owns_device_ = true;
  }

 private:
  struct Completion {
    AsioLink* link;
    void operator()(const error_code& error, size_t byte_count = 0) const {
      link->error_ = error;
      link->byte_count_ = byte_count;
    }
  };

  /// Ends the pending operation: if it takes too long, with operation_aborted.
  void run_for(Seconds timeout) {
    context_.restart();
    context_.run_for(std::chrono::duration_cast<Clock::duration>(timeout));
    context_.poll();  // If this process was held up, the other end may have been in time.
    if (context_.stopped()) return;
    error_code ignored;
    stream_.cancel(ignored);
    context_.run();
  }

  size_t finish_transfer(Seconds timeout) {
    run_for(timeout);
    if (!error_ || error_ == asio::error::operation_aborted) return byte_count_;
    throw Error(fmt::format("lost the connection to {}: {}", name_,
                            error_ == asio::error::eof ? "it was closed" : error_.message()));
  }

  std::string name_;
  asio::io_context context_{1};
  Stream stream_{context_};
  bool owns_device_ = false;
  error_code error_;
  size_t byte_count_ = 0;
};

}  // namespace

HostAndPort parse_host_and_port(const std::string& text) {
  HostAndPort address{text, g6::kControllerPort};
  bool is_valid = true;
  if (std::ranges::count(text, ':') == 1 || text.find("]:") != std::string::npos) {
    address.host.resize(text.rfind(':'));
    const char* end = text.data() + text.size();
    const auto parsed = std::from_chars(text.data() + address.host.size() + 1, end, address.port);
    is_valid = parsed.ec == std::errc() && parsed.ptr == end && address.port != 0;
  }
  if (address.host.starts_with('[') && address.host.ends_with(']')) {
    address.host = address.host.substr(1, address.host.size() - 2);
  }
  if (!is_valid || address.host.empty()) {
    throw Error(quote(text) + " is not HOST or HOST:PORT, with a port from 1 to 65535");
  }
  return address;
}

std::unique_ptr<Link> open_tcp_link(const HostAndPort& address, Seconds timeout) {
  const bool is_ipv6 = address.host.find(':') != std::string::npos;
  auto link = std::make_unique<AsioLink<Socket>>(
      fmt::format("{}:{}", is_ipv6 ? "[" + address.host + "]" : address.host, address.port));
  link->connect(address, timeout);
  return link;
}

std::unique_ptr<Link> open_serial_link(const std::string& device) {
  auto link = std::make_unique<AsioLink<SerialPort>>(device);
  link->open(device);
  return link;
}

}  // namespace patc::client
