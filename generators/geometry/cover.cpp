#include "generators/geometry/cover.h"

#include <algorithm>

namespace patc {
namespace {

double smaller_step(const double* value, int position, int count, ptrdiff_t stride) {
  if (count == 1) return 0;
  const double before = value[position > 0 ? -stride : stride];
  const double after = value[position < count - 1 ? stride : -stride];
  return std::min(std::abs(before - *value), std::abs(after - *value));
}

}  // namespace

double span_across_pixel(const Display& display, std::span<const double> field, int x, int y) {
  const double* value = &field[size_t{1} * y * display.width_px + x];
  const double across = smaller_step(value, x, display.width_px, 1);
  const double down = smaller_step(value, y, display.height_px, display.width_px);
  return std::sqrt(across * across + down * down);
}

}  // namespace patc
