#include "tests/compiler/arena/relay.h"

#include <netinet/in.h>
#include <poll.h>
#include <sys/socket.h>

#include <algorithm>
#include <array>

#include "compiler/arena/link.h"
#include "formats/io/error.h"

namespace patc::test {
namespace {

constexpr int kRelayPatienceMs = 60'000;

sockaddr_in loopback_port(uint16_t port) {
  return {AF_INET, htons(port), {htonl(INADDR_LOOPBACK)}, {}};
}

size_t pass_on(int from, int to, size_t limit) {
  std::array<char, 4096> bytes;
  const ssize_t count = ::read(from, bytes.data(), std::min(bytes.size(), limit));
  if (count <= 0 || ::send(to, bytes.data(), count, MSG_NOSIGNAL) != count) {
    throw Error("one end left before the cut");
  }
  return count;
}

}  // namespace

Relay::Relay() : listener_(::socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0)) {
  sockaddr_in place = loopback_port(0);
  socklen_t size = sizeof place;
  auto* address = reinterpret_cast<sockaddr*>(&place);
  if (::bind(listener_.get(), address, size) != 0 || ::listen(listener_.get(), 1) != 0 ||
      ::getsockname(listener_.get(), address, &size) != 0) {
    throw_system_error("listen on", "loopback");
  }
  address_ = "127.0.0.1:" + std::to_string(ntohs(place.sin_port));
}

void Relay::relay_until_cut(const std::string& server, size_t byte_count) {
  pollfd arrival{listener_.get(), POLLIN, 0};
  if (::poll(&arrival, 1, kRelayPatienceMs) != 1) throw Error("no client came");
  const FileDescriptor near(::accept(listener_.get(), nullptr, nullptr));
  const FileDescriptor far(::socket(AF_INET, SOCK_STREAM, 0));
  const sockaddr_in place = loopback_port(client::parse_host_and_port(server).port);
  if (::connect(far.get(), reinterpret_cast<const sockaddr*>(&place), sizeof place) != 0) {
    throw_system_error("connect to", server);
  }
  while (byte_count > 0) {
    std::array<pollfd, 2> ends = {{{near.get(), POLLIN, 0}, {far.get(), POLLIN, 0}}};
    if (::poll(ends.data(), ends.size(), kRelayPatienceMs) <= 0) {
      throw Error("both ends are silent");
    }
    if (ends[0].revents != 0) byte_count -= pass_on(near.get(), far.get(), byte_count);
    if (ends[1].revents != 0) pass_on(far.get(), near.get(), SIZE_MAX);
  }
}

}  // namespace patc::test
