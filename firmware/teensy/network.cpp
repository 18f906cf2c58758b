#include "firmware/teensy/network.h"

#include "firmware/teensy/build_options.h"

#if G6_ETHERNET

#include <Arduino.h>
#include <QNEthernet.h>

#include <algorithm>
#include <utility>

namespace patc::teensy::network {
namespace {

using qindesign::network::Ethernet;
using qindesign::network::EthernetClient;
using qindesign::network::EthernetServer;

class TcpLink final : public controller::Link {
 public:
  controller::Session& session() { return session_; }

  /// The link with the highest is the one to give to a new client.
  uint32_t silence_ms() { return client_.connected() ? millis() - last_heard_ms_ : UINT32_MAX; }

  void take_over(const EthernetClient& client) {
    client_.abort();
    client_ = client;
    client_.setNoDelay(true);
    last_heard_ms_ = millis();
    has_host_ = true;
    has_hung_up_ = true;
  }

  size_t read(uint8_t* out, size_t capacity) override {
    const int count = client_.read(out, capacity);
    if (count <= 0) return 0;
    last_heard_ms_ = millis();
    return count;
  }

  size_t write(ByteView bytes) override {
    if (!client_) return bytes.size;  // The host has gone, but its last requests still count.
    const size_t count = client_.write(bytes.data, bytes.size);
    client_.flush();
    return count;
  }

  bool take_hangup() override {
    if (has_host_ && !client_.connected()) {
      client_.close();
      has_host_ = false;
      has_hung_up_ = true;
    }
    return std::exchange(has_hung_up_, false);
  }

 private:
  EthernetClient client_;
  controller::Session session_{*this, controller::LinkKind::kNetwork};
  uint32_t last_heard_ms_ = 0;
  bool has_host_ = false;
  bool has_hung_up_ = false;
};

EthernetServer server;
std::array<TcpLink, controller::kNetworkClientCount> links;

}  // namespace

size_t begin(controller::Session** sessions) {
  if (!Ethernet.begin() || !server.beginWithReuse(g6::kControllerPort)) return 0;
  for (TcpLink& link : links) *sessions++ = &link.session();
  return links.size();
}

void poll() {
  Ethernet.loop();
  if (EthernetClient client = server.accept()) {
    const auto is_less_silent = [](TcpLink& a, TcpLink& b) {
      return a.silence_ms() < b.silence_ms();
    };
    std::max_element(links.begin(), links.end(), is_less_silent)->take_over(client);
  }
}

g6::Message ip_address() {
  const IPAddress address = Ethernet.localIP();
  g6::Message text;
  if (static_cast<uint32_t>(address) == 0) return text;
  for (int i = 0; i < 4; ++i) text.text(i > 0 ? "." : "").decimal(address[i]);
  return text;
}

}  // namespace patc::teensy::network

#else

namespace patc::teensy::network {

size_t begin(controller::Session** /*sessions*/) { return 0; }
void poll() {}
g6::Message ip_address() { return g6::Message(); }

}  // namespace patc::teensy::network

#endif
