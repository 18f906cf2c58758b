// The TCP server. Only network.cpp uses QNEthernet, and not when G6_ETHERNET is 0.
#pragma once

#include "firmware/controller/session.h"

namespace patc::teensy::network {

/// Starts DHCP without waiting for it. Fills in a session for each client that can be served at
/// once, at most controller::kNetworkClientCount, and returns how many.
size_t begin(controller::Session** sessions);
void poll();
g6::Message ip_address();

}  // namespace patc::teensy::network
