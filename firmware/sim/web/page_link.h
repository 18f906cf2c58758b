#pragma once

#include "firmware/sim/simulator.h"
#include "firmware/sim/web/connection.h"

namespace patc::sim::web {

/// A page's own link to the controller, so that TCP and serial stay free for other hosts.
class PageLink final : private controller::Link {
 public:
  PageLink(Simulator& simulator, std::shared_ptr<Connection> socket)
      : simulator_(simulator), socket_(std::move(socket)) {
    simulator_.attach(session_);
  }
  PageLink(const PageLink&) = delete;
  PageLink& operator=(const PageLink&) = delete;
  ~PageLink() { simulator_.detach(session_); }

  bool is_open() const { return socket_->is_open(); }

 private:
  size_t read(uint8_t* out, size_t capacity) override { return socket_->read(out, capacity); }
  size_t write(ByteView bytes) override { return socket_->try_write(bytes) ? bytes.size : 0; }
  /// It has one host for life.
  bool take_hangup() override { return false; }

  Simulator& simulator_;
  std::shared_ptr<Connection> socket_;
  controller::Session session_{*this, controller::LinkKind::kNetwork};
};

}  // namespace patc::sim::web
