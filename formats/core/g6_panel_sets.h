// Which panel hangs on which SPI bus and chip select of the arena_10-10 board.
#pragma once

#include <array>
#include <cstdint>

namespace patc::g6 {

inline constexpr int kBusCount = 2;
inline constexpr int kColsPerBus = 5;
inline constexpr int kBoardCols = kBusCount * kColsPerBus;
inline constexpr int kMinBoardRows = 2;
inline constexpr int kMaxBoardRows = 4;

/// Teensy pin numbers by column on a bus, then by row from the bottom. All must be held high
/// while idle, used or not: a column lets go of the shared return line only when its four are.
inline constexpr uint8_t kChipSelectPins[kColsPerBus][kMaxBoardRows] = {
    {0, 2, 3, 4}, {5, 6, 7, 8}, {9, 10, 24, 25}, {28, 29, 30, 31}, {32, 23, 22, 21}};

/// Two panels that share a chip select and are clocked together, one on each bus.
struct PanelSet {
  uint8_t chip_select_pin = 0;
  std::array<uint8_t, kBusCount> panel{};  ///< By bus: its block in a frame, 10 * row + column.
};

constexpr bool fits_board(int rows, int cols) {
  return cols == kBoardCols && rows >= kMinBoardRows && rows <= kMaxBoardRows;
}

constexpr int panel_set_count(int rows) { return kColsPerBus * rows; }

/// Sets go out in order of `index`: up the first pair of columns, then up the next.
constexpr PanelSet panel_set(int rows, int index) {
  const int col = index / rows;
  const int row = index % rows;
  const int panel = row * kBoardCols + col;
  return {kChipSelectPins[col][row],
          {static_cast<uint8_t>(panel), static_cast<uint8_t>(panel + kColsPerBus)}};
}

}  // namespace patc::g6
