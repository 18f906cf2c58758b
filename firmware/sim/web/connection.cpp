#include "firmware/sim/web/connection.h"

#include <algorithm>
#include <boost/asio/write.hpp>
#include <boost/beast/http/read.hpp>
#include <utility>

namespace patc::sim::web {

namespace asio = boost::asio;
namespace http = boost::beast::http;

Connection::Connection(Socket socket)
    : stream_(std::move(socket)), request_deadline_(stream_.get_executor()) {}

void Connection::start(OnWebSocket on_websocket) {
  constexpr std::chrono::seconds kRequestTimeout(10);
  constexpr uint32_t kMaxHeaderBytes = 64 << 10;  // Other servers on localhost leave cookies.
  on_websocket_ = std::move(on_websocket);
  request_deadline_.expires_after(kRequestTimeout);
  request_deadline_.async_wait([self = shared_from_this()](const boost::system::error_code& error) {
    if (!error) self->close();
  });
  parser_.header_limit(kMaxHeaderBytes);
  http::async_read_header(stream_.next_layer(), request_bytes_, parser_,
                          then(&Connection::on_request));
}

void Connection::close() {
  boost::system::error_code ignored;
  stream_.next_layer().close(ignored);
  request_deadline_.cancel();
  std::exchange(on_activity_, [] {})();
}

size_t Connection::read(uint8_t* out, size_t capacity) {
  const size_t count = std::min(capacity, unread_.size);
  std::copy_n(unread_.data, count, out);
  unread_ = unread_.after(count);
  if (count > 0 && unread_.size == 0) read_more();
  return count;
}

bool Connection::try_write(ByteView message) {
  if (!outgoing_.empty()) return false;
  outgoing_.assign(message.begin(), message.end());
  stream_.async_write(asio::const_buffer(outgoing_.data(), outgoing_.size()),
                      then(&Connection::on_written));
  return true;
}

void Connection::Step::operator()(const boost::system::error_code& error, size_t byte_count) const {
  if (!connection->is_open()) return;
  if (error) {
    connection->close();
  } else {
    (*connection.*on_success)(byte_count);
  }
}

void Connection::on_request(size_t /*byte_count*/) {
  const auto& message = parser_.get();
  const auto view = [](boost::beast::string_view text) {
    return std::string_view(text.data(), text.size());
  };
  Request request{view(message.method_string()), view(message.target()),
                  view(message[http::field::host])};
  if (message.count(http::field::origin) > 0) request.origin = view(message[http::field::origin]);
  request.asks_for_websocket = boost::beast::websocket::is_upgrade(message);

  route_ = route(request);
  if (route_.kind == Route::Kind::kResponse) {
    asio::async_write(stream_.next_layer(), asio::buffer(route_.response),
                      then(&Connection::on_response_sent));
  } else {
    stream_.async_accept(message, then(&Connection::on_handshake));
  }
}

void Connection::on_response_sent(size_t /*byte_count*/) { close(); }

void Connection::on_handshake(size_t /*byte_count*/) {
  constexpr size_t kIncomingBytes = 64 << 10;
  request_deadline_.cancel();
  boost::system::error_code ignored;
  stream_.next_layer().set_option(asio::ip::tcp::no_delay(true), ignored);
  stream_.binary(true);
  stream_.auto_fragment(false);
  stream_.read_message_max(0);  // Messages are read in pieces, so their size does not matter.
  incoming_.resize(kIncomingBytes);
  read_more();
  on_websocket_(route_.kind, shared_from_this());
}

void Connection::on_read(size_t byte_count) {
  unread_ = {incoming_.data(), byte_count};
  if (byte_count == 0) read_more();
  on_activity_();
}

void Connection::on_written(size_t /*byte_count*/) {
  outgoing_.clear();
  on_activity_();
}

void Connection::read_more() {
  stream_.async_read_some(asio::mutable_buffer(incoming_.data(), incoming_.size()),
                          then(&Connection::on_read));
}

}  // namespace patc::sim::web
