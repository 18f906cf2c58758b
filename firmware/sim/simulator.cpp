#include "firmware/sim/simulator.h"

#include <boost/asio/post.hpp>
#include <chrono>
#include <utility>

namespace patc::sim {

Simulator::Simulator(boost::asio::io_context& io, Setup setup)
    : io_(io), setup_(std::move(setup)), board_(setup_), sleep_(io) {}

void Simulator::start() {
  boot_controller();
  wake();
}

void Simulator::finish() {
  constexpr std::chrono::milliseconds kNextRefreshWait(10);
  io_.restart();
  io_.run_for(kNextRefreshWait);
  controller_->poll(nullptr, 0);  // A busy machine may have run no pass in that time.
}

void Simulator::boot_controller() {
  controller::Settings settings;
  settings.panel_rows = setup_.arena.rows;
  settings.commands = setup_.commands;
  controller_ = std::make_unique<controller::Controller>(
      settings, controller::Ports{*this, setup_.card, board_, board_, board_});
  controller_->boot();
}

void Simulator::attach(controller::Session& session) { sessions_.push_back(&session); }

void Simulator::detach(controller::Session& session) {
  session.reset();
  std::erase(sessions_, &session);
}

void Simulator::wake() {
  if (std::exchange(is_pass_posted_, true)) return;
  boost::asio::post(io_, [this] {
    is_pass_posted_ = false;
    run_pass();
  });
}

void Simulator::when_idle(std::function<void()> action) {
  constexpr std::chrono::milliseconds kLongestWait(250);
  on_idle_ = std::move(action);
  idle_deadline_ = std::chrono::steady_clock::now() + kLongestWait;
  wake();
}

void Simulator::run_pass() {
  const uint32_t sleep_us = controller_->poll(sessions_.data(), sessions_.size());
  if (std::exchange(wants_reboot_, false)) {
    if (on_reboot_) on_reboot_();
    boot_controller();
  }
  if (on_idle_ && (sleep_us > 0 || std::chrono::steady_clock::now() >= idle_deadline_)) {
    std::exchange(on_idle_, nullptr)();
  }
  if (sleep_us == 0) return wake();
  sleep_.expires_after(std::chrono::microseconds(sleep_us));
  sleep_.async_wait([this](const boost::system::error_code& failure) {
    if (!failure) wake();
  });
}

uint32_t Simulator::clock_us() {
  const auto now = std::chrono::steady_clock::now().time_since_epoch();
  return static_cast<uint32_t>(std::chrono::duration_cast<std::chrono::microseconds>(now).count());
}

std::array<uint8_t, g6::kMacSize> Simulator::mac_address() {
  return {0x02, 'G', '6', 'S', 'I', 'M'};  // 02: locally administered, so no real controller's.
}

}  // namespace patc::sim
