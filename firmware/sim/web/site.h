// What the simulator's web server answers to a request, apart from how it travels.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace patc::sim::web {

struct Request {
  std::string_view method;
  std::string_view target;
  std::string_view host;
  std::optional<std::string_view> origin;
  bool asks_for_websocket = false;
};

struct Route {
  enum class Kind { kResponse, kLinkSocket, kPanelSocket };
  Kind kind = Kind::kResponse;
  std::string response;  ///< A whole HTTP response, for kResponse.
};

/// Any page that the user visits can send requests to loopback, even under a name of its own that
/// it has pointed there. So the host must be a loopback name, and the origin this server.
Route route(const Request& request);

}  // namespace patc::sim::web
