// The controller on a PC's clock and event loop, wired to modelled panels.
#pragma once

#include <boost/asio/io_context.hpp>
#include <boost/asio/steady_timer.hpp>
#include <chrono>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "firmware/controller/controller.h"
#include "firmware/g6_model/board.h"
#include "formats/core/g6_arenas.h"

namespace patc::sim {

/// Everything happens on the thread that runs `io`.
class Simulator final : private controller::System {
 public:
  struct Setup {
    const g6::Arena& arena;
    g6::CommandSet commands;
    controller::Card& card;
    std::string ip_address;
    /// Called each time that every panel has had a message. It must not throw.
    std::function<void(const g6_model::Board&)> on_whole_frame;
  };

  Simulator(boost::asio::io_context& io, Setup setup);

  /// Boots the controller.
  void start();
  /// Once `io` has stopped, lets a frame that was accepted just now reach the panels.
  void finish();

  /// Serves a link until detach(), which must come before the session is destroyed.
  void attach(controller::Session& session);
  void detach(controller::Session& session);
  /// Call this when a link has gained input, or room for output.
  void wake();
  /// Calls `action` once the links have nothing left to deal with, or soon anyway. One at a time.
  void when_idle(std::function<void()> action);
  /// Called when the controller reboots, which cuts a real one's connections.
  void set_on_reboot(std::function<void()> action) { on_reboot_ = std::move(action); }

  /// The panels' picture, and the analog inputs.
  g6_model::Board& board() { return board_; }
  const g6::Arena& arena() const { return setup_.arena; }
  g6::CommandSet commands() const { return setup_.commands; }

 private:
  class WatchedBoard final : public g6_model::Board {
   public:
    explicit WatchedBoard(const Setup& setup)
        : Board(setup.arena.rows, setup.arena.installed_cols), setup_(setup) {}

   private:
    void on_whole_frame() override {
      if (setup_.on_whole_frame) setup_.on_whole_frame(*this);
    }

    const Setup& setup_;
  };

  uint32_t clock_us() override;
  g6::Message ip_address() override { return g6::Message().text(setup_.ip_address); }
  std::array<uint8_t, g6::kMacSize> mac_address() override;
  void reboot() override { wants_reboot_ = true; }

  void boot_controller();
  void run_pass();

  boost::asio::io_context& io_;
  Setup setup_;
  WatchedBoard board_;
  std::unique_ptr<controller::Controller> controller_;
  std::vector<controller::Session*> sessions_;
  boost::asio::steady_timer sleep_;
  bool is_pass_posted_ = false;
  bool wants_reboot_ = false;
  std::function<void()> on_reboot_;
  std::function<void()> on_idle_;
  std::chrono::steady_clock::time_point idle_deadline_;
};

}  // namespace patc::sim
