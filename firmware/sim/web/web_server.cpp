#include "firmware/sim/web/web_server.h"

#include <fmt/core.h>

#include <list>

#include "firmware/sim/web/connection.h"
#include "firmware/sim/web/page_link.h"
#include "firmware/sim/web/panel_feed.h"
#include "formats/io/error.h"

namespace patc::sim::web {

using boost::asio::ip::tcp;

class WebServer::Listener {
 public:
  Listener(boost::asio::io_context& io, Simulator& simulator, uint16_t port)
      : simulator_(simulator),
        acceptor_(io),
        newcomer_(io),
        pause_(io),
        feed_(io, simulator.board()) {
    try {
      acceptor_ = Acceptor(io, {boost::asio::ip::address_v4::loopback(), port});
    } catch (const boost::system::system_error& failure) {
      throw Error(
          fmt::format("cannot serve the console on 127.0.0.1:{}: {}; --web 0 picks a free port",
                      port, failure.code().message()));
    }
    accept_next();
  }

  uint16_t port() const { return acceptor_.local_endpoint().port(); }

 private:
  using Acceptor = boost::asio::basic_socket_acceptor<tcp, Executor>;
  /// More than any browser opens, and far fewer than would leave the card without descriptors.
  static constexpr size_t kMaxConnectionCount = 128;

  void accept_next() {
    acceptor_.async_accept(newcomer_, [this](const boost::system::error_code& failure) {
      if (failure == boost::asio::error::operation_aborted) return;
      if (failure) return accept_later();
      admit_newcomer();
      accept_next();
    });
  }

  void accept_later() {
    pause_.expires_after(std::chrono::milliseconds(100));
    pause_.async_wait([this](const boost::system::error_code& failure) {
      if (!failure) accept_next();
    });
  }

  void admit_newcomer() {
    const auto connection = std::make_shared<Connection>(std::move(newcomer_));
    std::erase_if(connections_, [](const auto& each) { return each.expired(); });
    if (connections_.size() >= kMaxConnectionCount) return;
    connections_.push_back(connection);
    connection->start([this](Route::Kind kind, const std::shared_ptr<Connection>& socket) {
      if (kind == Route::Kind::kPanelSocket) return feed_.add(socket);
      links_.emplace_back(simulator_, socket);
      socket->set_on_activity([this] {
        links_.remove_if([](const PageLink& link) { return !link.is_open(); });
        simulator_.wake();
      });
    });
  }

  Simulator& simulator_;
  Acceptor acceptor_;
  Socket newcomer_;
  boost::asio::steady_timer pause_;
  std::vector<std::weak_ptr<Connection>> connections_;
  std::list<PageLink> links_;
  PanelFeed feed_;
};

WebServer::WebServer(boost::asio::io_context& io, Simulator& simulator, uint16_t port)
    : listener_(std::make_unique<Listener>(io, simulator, port)) {}

WebServer::~WebServer() = default;

std::string WebServer::url() const {
  return fmt::format("http://127.0.0.1:{}/", listener_->port());
}

}  // namespace patc::sim::web
