#pragma once

#include <boost/asio/ip/tcp.hpp>
#include <list>

#include "firmware/sim/stream_link.h"

namespace patc::sim {

/// Stands in for the controller's Ethernet port.
class TcpServer {
 public:
  /// Throws Error if it cannot listen.
  TcpServer(boost::asio::io_context& io, Simulator& simulator,
            const boost::asio::ip::tcp::endpoint& endpoint);

  /// "127.0.0.1:62222"
  std::string address() const;
  void drop_clients();

 private:
  class Client final : public StreamLink {
   public:
    using StreamLink::StreamLink;

   private:
    bool accepts(std::string_view first_bytes) const override;
  };

  void accept_next();
  void admit_newcomer();

  Simulator& simulator_;
  boost::asio::ip::tcp::acceptor acceptor_;
  boost::asio::ip::tcp::socket newcomer_;
  std::list<Client> clients_;
};

}  // namespace patc::sim
