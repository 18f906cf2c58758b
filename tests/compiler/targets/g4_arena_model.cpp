#include "tests/compiler/targets/g4_arena_model.h"

#include <stdexcept>

namespace patc::test {
namespace {

using G4Message = std::vector<uint8_t>;

void show_g4_quarter(const G4Message& message, int left_px, int top_px, int width_px,
                     G4Shown& shown) {
  const size_t bits = message[0] % 2 == 1 ? 4 : 1;
  if (message.size() != 1 + 8 * bits) throw std::runtime_error("a command for other levels");
  for (size_t pixel = 0; pixel < 64; ++pixel) {
    const size_t at = (top_px + pixel / 8) * width_px + left_px + pixel % 8;
    shown.levels.at(at) = message[1 + pixel * bits / 8] >> pixel * bits % 8 & ((1 << bits) - 1);
    shown.stretches.at(at) = message[0] / 2;
  }
}

}  // namespace

std::vector<G4Shown> play_on_g4_arena(const std::vector<uint8_t>& file) {
  const size_t message_size = file.at(4) == 16 ? 33 : 9;
  const int rows = file.at(5);
  const int cols = file.at(6);
  const std::vector<int> unset(size_t{256} * rows * cols, -1);
  std::vector<G4Shown> frames;
  for (size_t next = 7; next < file.size();) {
    G4Shown shown{unset, unset};
    for (int group = 0; group < 4 * rows; ++group) {
      const int row_from_bottom = file.at(next++);
      std::vector<G4Message> messages(cols);
      for (size_t i = 0; i < message_size * cols; ++i) {
        messages[i % cols].push_back(file.at(next++));
      }
      const bool is_lower = group % 2 == 1;
      const bool is_right = group % 4 >= 2;
      for (int col = 0; col < cols; ++col) {
        show_g4_quarter(messages[col], 16 * col + (is_right ? 8 : 0),
                        16 * (rows - row_from_bottom) + (is_lower ? 8 : 0), 16 * cols, shown);
      }
    }
    frames.push_back(shown);
  }
  return frames;
}

}  // namespace patc::test
