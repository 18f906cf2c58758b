// Serves the browser console, and gives it a link to the controller and a view of the panels.
#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "firmware/sim/simulator.h"

namespace patc::sim::web {

class WebServer {
 public:
  /// Listens on 127.0.0.1 only; port 0 picks a free one. Throws Error.
  WebServer(boost::asio::io_context& io, Simulator& simulator, uint16_t port);
  ~WebServer();

  std::string url() const;

 private:
  class Listener;
  std::unique_ptr<Listener> listener_;
};

}  // namespace patc::sim::web
