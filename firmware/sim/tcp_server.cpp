#include "firmware/sim/tcp_server.h"

#include <fmt/core.h>

#include <algorithm>

#include "formats/io/error.h"

namespace patc::sim {
namespace {

using boost::asio::ip::tcp;

std::string endpoint_text(const tcp::endpoint& endpoint) {
  const std::string host = endpoint.address().to_string();
  return fmt::format("{}:{}", endpoint.address().is_v6() ? "[" + host + "]" : host,
                     endpoint.port());
}

}  // namespace

TcpServer::TcpServer(boost::asio::io_context& io, Simulator& simulator,
                     const tcp::endpoint& endpoint)
    : simulator_(simulator), acceptor_(io), newcomer_(io) {
  try {
    acceptor_ = tcp::acceptor(io, endpoint);
  } catch (const boost::system::system_error& failure) {
    throw Error(fmt::format("cannot listen on {}: {}; --port 0 picks a free port",
                            endpoint_text(endpoint), failure.code().message()));
  }
  for (size_t i = 0; i < controller::kNetworkClientCount; ++i) {
    clients_.emplace_back(io, simulator, controller::LinkKind::kNetwork);
  }
  accept_next();
}

std::string TcpServer::address() const { return endpoint_text(acceptor_.local_endpoint()); }

void TcpServer::drop_clients() {
  for (Client& client : clients_) client.close();
}

void TcpServer::accept_next() {
  acceptor_.async_accept(newcomer_, [this](const boost::system::error_code& failure) {
    if (failure == boost::asio::error::operation_aborted) return;
    if (failure) return accept_next();
    // A host that reconnects must not overtake what it sent before it left.
    simulator_.when_idle([this] { admit_newcomer(); });
  });
}

void TcpServer::admit_newcomer() {
  boost::system::error_code ignored;
  newcomer_.set_option(tcp::no_delay(true), ignored);
  const auto claim = [](const Client& client) {
    return std::pair(client.is_open(), client.last_heard());
  };
  std::ranges::min_element(clients_, {}, claim)->open(newcomer_.release());
  accept_next();
}

bool TcpServer::Client::accepts(std::string_view first_bytes) const {
  // Any web page can make a browser post bytes to a port on loopback, commands among them.
  return !first_bytes.starts_with("POST ");
}

}  // namespace patc::sim
