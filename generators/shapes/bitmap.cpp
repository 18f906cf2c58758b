#include "generators/shapes/bitmap.h"

namespace patc {
namespace {

Bitmap alpha_between(const Canvas& over_black, const Canvas& over_white) {
  std::vector<float> alpha(over_black.pixel_count());
  for (size_t i = 0; i < alpha.size(); ++i) {
    alpha[i] = 1 - (over_white.plane(0)[i] - over_black.plane(0)[i]);
  }
  return {over_black.width_px(), over_black.height_px(), alpha.data()};
}

}  // namespace

Bitmap::Bitmap(int width, int height, const float* values)
    : width_(width), height_(height), sums_(size_t{1} * (width + 1) * (height + 1)) {
  for (int y = 1; y <= height; ++y) {
    double* row = &sums_[size_t{1} * y * (width + 1)];
    double along_row = 0;
    for (int x = 1; x <= width; ++x) {
      along_row += *values++;
      row[x] = row[x - width - 1] + along_row;
    }
  }
}

double Bitmap::sum_before(double x, double y) const {
  x = std::clamp<double>(x, 0, width_);
  y = std::clamp<double>(y, 0, height_);
  const int col = std::min(static_cast<int>(x), width_ - 1);
  const int row = std::min(static_cast<int>(y), height_ - 1);
  const double* above = &sums_[size_t{1} * row * (width_ + 1) + col];
  const double* below = above + width_ + 1;
  const double upper = above[0] + (x - col) * (above[1] - above[0]);
  const double lower = below[0] + (x - col) * (below[1] - below[0]);
  return upper + (y - row) * (lower - upper);
}

double Bitmap::mean_around(double x, double y, double half_width, double half_height) const {
  // A smaller box would drown in the rounding of the sums, and one cell is then the answer.
  constexpr double kSmallest = 1e-3;
  const auto widen = [](double& middle, double& half) {
    if (half >= kSmallest) return;
    middle = std::floor(middle) + 0.5;
    half = 0.5;
  };
  widen(x, half_width);
  widen(y, half_height);
  const double sum =
      sum_before(x + half_width, y + half_height) - sum_before(x - half_width, y + half_height) -
      sum_before(x + half_width, y - half_height) + sum_before(x - half_width, y - half_height);
  return sum / (4 * half_width * half_height);
}

void Bitmap::trace(const Placard& placard, double width_rad, double height_rad,
                   Coverage& out) const {
  const double half_width = placard.extent(width_rad / 2);
  const double half_height = placard.extent(height_rad / 2);
  out.clear();
  if (half_width < 1e-12 || half_height < 1e-12) return;
  const double cols_per_unit = width_ / (2 * half_width);
  const double rows_per_unit = height_ / (2 * half_height);
  placard.trace(half_width, half_height, out, [&](const Patch& patch) {
    if (patch.middle.z < 1e-9) return 0.0;
    const double nearness = 1 / patch.middle.z;
    const Vec3 at = nearness * patch.middle;
    const Vec3 across = nearness * (patch.across - patch.across.z * at);
    const Vec3 up = nearness * (patch.up - patch.up.z * at);
    return mean_around((half_width + at.x) * cols_per_unit, (half_height - at.y) * rows_per_unit,
                       std::sqrt(across.x * across.x + up.x * up.x) * cols_per_unit / 2,
                       std::sqrt(across.y * across.y + up.y * up.y) * rows_per_unit / 2);
  });
}

Sprite::Sprite(const Canvas& over_black, const Canvas& over_white)
    : alpha_(alpha_between(over_black, over_white)) {
  for (int channel = 0; channel < over_black.channel_count(); ++channel) {
    channels_.emplace_back(width(), height(), over_black.plane(channel).data());
  }
}

void Sprite::paint(const Placard& placard, double width_rad, double height_rad,
                   Canvas& canvas) const {
  thread_local Coverage coverage;
  alpha_.trace(placard, width_rad, height_rad, coverage);
  paint_coverage(coverage, {}, canvas);
  for (int channel = 0; channel < canvas.channel_count(); ++channel) {
    channels_[channel].trace(placard, width_rad, height_rad, coverage);
    for (const auto [index, value] : coverage) canvas.plane(channel)[index] += value;
  }
}

}  // namespace patc
