#include "firmware/sim/web/site.h"

#include <fmt/core.h>

#include <algorithm>

#include "console_files.h"
#include "formats/core/ascii.h"

namespace patc::sim::web {
namespace {

struct ConsoleFile {
  std::string_view path;
  std::string_view content;
};

constexpr ConsoleFile kConsoleFiles[] = {
#include "console_paths.inc"
};

std::string_view media_type_of(std::string_view path) {
  if (path.ends_with(".html")) return "text/html";
  if (path.ends_with(".css")) return "text/css";
  return path.ends_with(".svg") ? "image/svg+xml" : "text/javascript";
}

/// The port is not compared, so that the server can be reached through an SSH tunnel.
bool is_loopback_host(std::string_view host) {
  const size_t colon = host.rfind(':');
  if (colon != std::string_view::npos &&
      std::ranges::all_of(host.substr(colon + 1), is_ascii_digit)) {
    host = host.substr(0, colon);
  }
  return host == "127.0.0.1" || equals_ignoring_case(host, "localhost");
}

Route respond(const Request& request, std::string_view status, std::string_view body,
              std::string_view media_type = "text/plain") {
  return {Route::Kind::kResponse,
          fmt::format("HTTP/1.1 {}\r\n"
                      "Content-Type: {}; charset=utf-8\r\n"
                      "Content-Length: {}\r\n"
                      "Content-Security-Policy: default-src 'self'; frame-ancestors 'none'\r\n"
                      "X-Content-Type-Options: nosniff\r\n"
                      "Cache-Control: no-cache\r\n"
                      "Allow: GET, HEAD\r\n"
                      "Connection: close\r\n\r\n{}",
                      status, media_type, body.size(), request.method == "HEAD" ? "" : body)};
}

}  // namespace

Route route(const Request& request) {
  const std::string own_origin = fmt::format("http://{}", request.host);
  if (!is_loopback_host(request.host) ||
      !equals_ignoring_case(request.origin.value_or(own_origin), own_origin)) {
    return respond(request, "403 Forbidden", "g6-sim answers its own page on 127.0.0.1 only.\n");
  }
  if (request.method != "GET" && request.method != "HEAD") {
    return respond(request, "405 Method Not Allowed", "Use GET.\n");
  }
  std::string_view path = request.target.substr(0, request.target.find('?'));
  if (request.asks_for_websocket && path == "/link") return {Route::Kind::kLinkSocket};
  if (request.asks_for_websocket && path == "/panels") return {Route::Kind::kPanelSocket};

  if (path == "/") path = "/index.html";
  for (const ConsoleFile& file : kConsoleFiles) {
    if (file.path == path) return respond(request, "200 OK", file.content, media_type_of(path));
  }
  return respond(request, "404 Not Found", "The console is at /.\n");
}

}  // namespace patc::sim::web
