// Sends pages what the modelled panels show, and takes the analog input's level from them.
// docs/console.md has the messages.
#pragma once

#include <list>

#include "firmware/g6_model/board.h"
#include "firmware/sim/web/connection.h"

namespace patc::sim::web {

/// A page that reads slowly misses pictures, and delays nobody.
class PanelFeed {
 public:
  PanelFeed(boost::asio::io_context& io, g6_model::Board& board) : board_(board), timer_(io) {}

  void add(std::shared_ptr<Connection> socket);

 private:
  struct Watcher {
    std::shared_ptr<Connection> socket;
    Bytes sent_state;
    Bytes partial_level;
  };

  void take_levels(Watcher& watcher);
  void send_changes();

  g6_model::Board& board_;
  boost::asio::steady_timer timer_;
  std::list<Watcher> watchers_;
};

}  // namespace patc::sim::web
