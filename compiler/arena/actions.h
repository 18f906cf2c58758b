// Connecting, and the subcommands of `patc arena` that run in time. Results go to standard output.
#pragma once

#include <optional>
#include <string>

#include "compiler/arena/remote_card.h"
#include "compiler/text/diagnostics.h"

namespace patc::client {

struct Address {
  std::optional<std::string> host;
  std::optional<std::string> serial_device;
  std::optional<double> timeout_s;
};

/// Throws Error unless exactly one of host and device is given.
Controller connect(const Address& address);

/// Whole numbers too are doubles here, checked by the command line.
struct PlayRequest {
  std::string pattern;  ///< An id or a name.
  std::optional<double> mode;
  std::optional<double> rate_hz;
  std::optional<double> gain;
  std::optional<double> start_frame;
  std::optional<double> duration_s;
  std::optional<double> brightness;
};

void run_play(const Address& address, const PlayRequest& request, Diagnostics& diagnostics);

struct StreamRequest {
  std::string path;
  std::optional<double> rate_hz;
  std::optional<double> duration_s;
  bool loops = false;
  bool holds_last_frame = false;
};

void run_stream(const Address& address, const StreamRequest& request, Diagnostics& diagnostics);

}  // namespace patc::client
