#include "firmware/sim/web/panel_feed.h"

#include "formats/core/endian.h"

namespace patc::sim::web {
namespace {

using g6_model::Board;

Bytes encode_state(Board& board) {
  Bytes state = {static_cast<uint8_t>(board.rows()), Board::kCols, 0, 0};
  store_le16(&state[2], board.read_input_mv(0));
  for (int row = 0; row < board.rows(); ++row) {
    for (int col = 0; col < Board::kCols; ++col) state.push_back(board.panel(row, col).duty());
  }
  for (int y = 0; y < board.height_px(); ++y) {
    for (int x = 0; x < Board::kWidthPx; ++x) state.push_back(board.level(x, y));
  }
  return state;
}

}  // namespace

void PanelFeed::add(std::shared_ptr<Connection> socket) {
  Watcher& watcher = watchers_.emplace_back(Watcher{std::move(socket)});
  watcher.socket->set_on_activity([this, &watcher] { take_levels(watcher); });
  send_changes();
}

void PanelFeed::take_levels(Watcher& watcher) {
  for (uint8_t byte = 0; watcher.socket->read(&byte, 1) > 0;) {
    watcher.partial_level.push_back(byte);
    if (watcher.partial_level.size() < sizeof(int16_t)) continue;
    board_.set_input_mv(0, static_cast<int16_t>(load_le16(watcher.partial_level.data())));
    watcher.partial_level.clear();
  }
}

void PanelFeed::send_changes() {
  constexpr std::chrono::milliseconds kScreenPeriod(16);
  watchers_.remove_if([](const Watcher& watcher) { return !watcher.socket->is_open(); });
  if (watchers_.empty()) return;
  const Bytes state = encode_state(board_);
  for (Watcher& watcher : watchers_) {
    if (watcher.sent_state != state && watcher.socket->try_write({state.data(), state.size()})) {
      watcher.sent_state = state;
    }
  }
  timer_.expires_after(kScreenPeriod);
  timer_.async_wait([this](const boost::system::error_code& failure) {
    if (!failure) send_changes();
  });
}

}  // namespace patc::sim::web
