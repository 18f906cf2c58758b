// One browser connection: a single HTTP request, which may turn it into a WebSocket.
// Include this only inside firmware/sim/web, since Beast is slow to compile.
#pragma once

#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/steady_timer.hpp>
#include <boost/beast/core/flat_buffer.hpp>
#include <boost/beast/http/empty_body.hpp>
#include <boost/beast/http/parser.hpp>
#include <boost/beast/websocket/stream.hpp>
#include <functional>
#include <memory>

#include "firmware/sim/web/site.h"
#include "formats/core/byte_view.h"
#include "formats/io/byte_source.h"

namespace patc::sim::web {

using Executor = boost::asio::io_context::executor_type;
using Socket = boost::asio::basic_stream_socket<boost::asio::ip::tcp, Executor>;

/// Its pending operations keep it alive. Nothing here waits, and its buffers are bounded.
class Connection : public std::enable_shared_from_this<Connection> {
 public:
  using OnWebSocket = std::function<void(Route::Kind, const std::shared_ptr<Connection>&)>;

  explicit Connection(Socket socket);

  /// Answers the request, or calls `on_websocket` once the handshake is over.
  void start(OnWebSocket on_websocket);

  /// Called from the event loop when bytes have come, a write has ended or, for the last time, the
  /// connection has closed.
  void set_on_activity(std::function<void()> action) { on_activity_ = std::move(action); }
  bool is_open() const { return stream_.next_layer().is_open(); }

  /// Moves up to `capacity` received bytes to `out`. No more are received until all are taken.
  size_t read(uint8_t* out, size_t capacity);
  /// Sends a message, unless the last is still on its way.
  bool try_write(ByteView message);

 private:
  /// Every operation takes this one type, so that Beast's templates are compiled once.
  struct Step {
    std::shared_ptr<Connection> connection;
    void (Connection::*on_success)(size_t byte_count);
    void operator()(const boost::system::error_code& error, size_t byte_count = 0) const;
  };
  Step then(void (Connection::*on_success)(size_t)) { return {shared_from_this(), on_success}; }

  void on_request(size_t byte_count);
  void on_response_sent(size_t byte_count);
  void on_handshake(size_t byte_count);
  void on_read(size_t byte_count);
  void on_written(size_t byte_count);
  void read_more();
  void close();

  boost::beast::websocket::stream<Socket, /*deflateSupported=*/false> stream_;
  boost::asio::steady_timer request_deadline_;
  boost::beast::flat_buffer request_bytes_;
  boost::beast::http::request_parser<boost::beast::http::empty_body> parser_;
  Route route_;
  OnWebSocket on_websocket_;
  std::function<void()> on_activity_ = [] {};

  Bytes incoming_;
  ByteView unread_;
  Bytes outgoing_;
};

}  // namespace patc::sim::web
