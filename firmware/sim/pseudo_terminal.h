#pragma once

#include <string>

#include "firmware/sim/stream_link.h"

namespace patc::sim {

/// Stands in for the controller's USB serial port.
class PseudoTerminal final : public StreamLink {
 public:
  /// Makes `link_path` a symbolic link to the device for as long as this lives. Throws Error.
  PseudoTerminal(boost::asio::io_context& io, Simulator& simulator, std::string link_path);
  ~PseudoTerminal() override;

 private:
  void on_host_gone() override;
  void make_link();

  std::string link_path_;
  std::string device_path_;
};

}  // namespace patc::sim
