#include "firmware/g6_model/board.h"

#include <algorithm>

namespace patc::g6_model {
namespace {

constexpr int kBusCols = 5;

/// The board's chip select nets by row and by column on a bus. This is deliberately not the
/// controller's table: a mistake in that one must show up as a misplaced picture.
constexpr uint8_t kSelectNets[Board::kMaxRows][kBusCols] = {
    {0, 5, 9, 28, 32},
    {2, 6, 10, 29, 23},
    {3, 7, 24, 30, 22},
    {4, 8, 25, 31, 21},
};

uint64_t panel_bit(int row, int col) { return uint64_t{1} << (row * Board::kCols + col); }

}  // namespace

Board::Board(int rows, uint64_t installed_cols) : rows_(rows) {
  for (int row = 0; row < rows; ++row) installed_panels_ |= installed_cols << row * kCols;
}

bool Board::is_installed(int row, int col) const {
  return (installed_panels_ & panel_bit(row, col)) != 0;
}

uint8_t Board::level(int x, int y) const {
  constexpr int kSide = Panel::kSidePx;
  return panel(rows_ - 1 - y / kSide, x / kSide).level(x % kSide, y % kSide);
}

void Board::copy_picture(uint8_t* out) const {
  for (int row = rows_ - 1; row >= 0; --row, out += Panel::kSidePx * kWidthPx) {
    for (int col = 0; col < kCols; ++col) {
      panel(row, col).copy_picture(out + col * Panel::kSidePx, kWidthPx);
    }
  }
}

uint32_t Board::change_count() const {
  uint32_t count = 0;
  for (const auto& row : panels_) {
    for (const Panel& each : row) count += each.change_count();
  }
  return count;
}

void Board::set_input_mv(int input, int level_mv) {
  inputs_mv_[input] = static_cast<int16_t>(
      std::clamp(level_mv, -controller::kMaxAnalogInMv, controller::kMaxAnalogInMv));
}

bool Board::write_dac(uint16_t code) {
  dac_code_ = code;
  return true;
}

void Board::write(uint8_t pin, bool is_high) { change_pin(pin, pins_[pin].is_output, is_high); }
void Board::make_output(uint8_t pin) { change_pin(pin, true, pins_[pin].latch); }
void Board::make_input(uint8_t pin) { change_pin(pin, false, pins_[pin].latch); }

bool Board::read(uint8_t pin) {
  return pins_[pin].is_output ? pins_[pin].latch : pins_[pin].outside_level;
}

void Board::change_pin(uint8_t number, bool is_output, bool latch) {
  Pin& pin = pins_[number];
  const bool was_low = pin.is_driven_low();
  pin.is_output = is_output;
  pin.latch = latch;
  if (pin.is_driven_low() == was_low) return;
  for (int row = 0; row < rows_; ++row) {
    for (int bus_col = 0; bus_col < kBusCols; ++bus_col) {
      if (kSelectNets[row][bus_col] == number) pass_chip_select(row, bus_col, !was_low);
    }
  }
}

void Board::pass_chip_select(int row, int bus_col, bool is_selected) {
  for (const int col : {bus_col, bus_col + kBusCols}) {
    if (!is_installed(row, col)) continue;
    if (is_selected) {
      panels_[row][col].select();
    } else {
      if (panels_[row][col].deselect() != Panel::Fault::kNone) ++fault_count_;
      addressed_panels_ |= panel_bit(row, col);
    }
  }
  if (addressed_panels_ == installed_panels_) {
    addressed_panels_ = 0;
    on_whole_frame();
  }
}

bool Board::holds_return_line(int bus_col) const {
  return std::any_of(std::begin(kSelectNets), std::end(kSelectNets), [&](const auto& row) {
    const Pin& pin = pins_[row[bus_col]];
    return !pin.is_output || !pin.latch;
  });
}

void Board::send(const Blocks& blocks, size_t size) {
  send_on_bus(0, blocks[0], size);
  send_on_bus(1, blocks[1], size);
}

void Board::send_on_bus(int bus, const uint8_t* bytes, size_t size) {
  Confirmation heard{};
  int driver_count = 0;
  for (int bus_col = 0; bus_col < kBusCols; ++bus_col) {
    if (!holds_return_line(bus_col)) continue;
    ++driver_count;
    const int col = bus * kBusCols + bus_col;
    for (int row = 0; row < rows_; ++row) {
      if (is_installed(row, col) && pins_[kSelectNets[row][bus_col]].is_driven_low()) {
        heard = panels_[row][col].clock_in(bytes, size);
      }
    }
  }
  // Columns that drive the line together read as zeros.
  confirmations_[bus] = driver_count == 1 ? heard : Confirmation{};
}

}  // namespace patc::g6_model
