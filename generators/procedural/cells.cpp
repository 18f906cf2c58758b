#include "generators/procedural/cells.h"

#include <algorithm>
#include <limits>

#include "generators/canvas/function_layer.h"
#include "generators/geometry/cover.h"
#include "generators/motion/random.h"

namespace patc {
namespace {

/// Cells along one axis. Positions are in pixels from the picture's left or top edge.
struct CellAxis {
  double cell_px;
  /// After which the texture repeats, on a ring; else 0.
  double circuit_px = 0;

  /// The cell at the start of a pixel, the one after it, and how much of the pixel lies in that.
  struct Straddle {
    int64_t first;
    int64_t second;
    float second_share;
  };

  double wrapped(double position_px) const {
    return circuit_px > 0 ? circuit_px * fraction(position_px / circuit_px) : position_px;
  }

  /// The slack puts a position on a border into the later cell, whichever way rounding fell.
  static constexpr double kSlackPx = 1e-7;

  int64_t cell_at(double position_px) const {
    return static_cast<int64_t>(std::floor(wrapped(position_px + kSlackPx) / cell_px));
  }

  /// The pixel is no larger than a cell.
  Straddle straddle(double middle_px, double size_px) const {
    const double start = wrapped(middle_px - size_px / 2 + kSlackPx) - kSlackPx;
    const int64_t first = cell_at(start);
    double border = static_cast<double>(first + 1) * cell_px;
    if (circuit_px > 0) border = std::min(border, circuit_px);
    const double beyond = start + size_px - border;
    if (beyond < 2 * kSlackPx) return {first, first, 0};
    return {first, cell_at(border), static_cast<float>(beyond / size_px)};
  }
};

/// Finds, for each pixel, the mean of `shade(col, row)` over the cells that it shows.
class CellSampler {
 public:
  CellSampler(const CellGrid& grid, const Pose& pose)
      : display_(grid.display),
        is_crisp_(grid.is_crisp),
        back_(pose.inverse()),
        across_{grid.cell_width_rad / display_.pitch_rad,
                display_.is_full_ring ? display_.width_px : 0.0},
        down_{grid.cell_height_rad / display_.pitch_rad} {}

  template <typename Shade>
  void sample(Shade shade, Plane<float>& out) const {
    const double size_px = is_crisp_ ? 0 : back_.scale;
    if (back_.turn_rad == 0 && size_px <= std::min(across_.cell_px, down_.cell_px) + 1e-9) {
      sample_upright(shade, size_px, out);
    } else {
      sample_at_points(shade, is_crisp_ ? 1 : 4, out);
    }
  }

 private:
  struct Position {
    double x_px;
    double y_px;
  };

  Position in_texture(int x, int y) const {
    const Direction place = back_(display_.place(x, y));
    const Direction first = display_.place(0, 0);
    return {(place.azimuth_rad - first.azimuth_rad) / display_.pitch_rad + 0.5,
            (first.elevation_rad - place.elevation_rad) / display_.pitch_rad + 0.5};
  }

  template <typename Shade>
  void sample_upright(Shade shade, double size_px, Plane<float>& out) const {
    const int width = display_.width_px;
    std::vector<CellAxis::Straddle> cols(width);
    for (int x = 0; x < width; ++x) cols[x] = across_.straddle(in_texture(x, 0).x_px, size_px);

    std::vector<float> upper(width);
    std::vector<float> lower(width);
    std::optional<int64_t> upper_row;
    for (int y = 0; y < display_.height_px; ++y) {
      const CellAxis::Straddle rows = down_.straddle(in_texture(0, y).y_px, size_px);
      if (upper_row != rows.first) sample_row(shade, cols, rows.first, upper);
      upper_row = rows.first;
      float* pixels = &out[size_t{1} * y * width];
      std::ranges::copy(upper, pixels);
      if (rows.second_share == 0) continue;
      sample_row(shade, cols, rows.second, lower);
      for (int x = 0; x < width; ++x) pixels[x] += rows.second_share * (lower[x] - upper[x]);
      upper.swap(lower);
      upper_row = rows.second;
    }
  }

  template <typename Shade>
  static void sample_row(Shade shade, const std::vector<CellAxis::Straddle>& cols, int64_t row,
                         std::vector<float>& out) {
    int64_t last_col = std::numeric_limits<int64_t>::min();
    float last = 0;
    const auto at = [&](int64_t col) {
      if (col != last_col) last = shade(last_col = col, row);
      return last;
    };
    for (size_t x = 0; x < cols.size(); ++x) {
      const float first = at(cols[x].first);
      out[x] = first + cols[x].second_share * (at(cols[x].second) - first);
    }
  }

  template <typename Shade>
  void sample_at_points(Shade shade, int side_count, Plane<float>& out) const {
    const double cos = back_.scale * std::cos(back_.turn_rad);
    const double sin = back_.scale * std::sin(back_.turn_rad);
    float* pixel = out.data();
    for (int y = 0; y < display_.height_px; ++y) {
      for (int x = 0; x < display_.width_px; ++x) {
        const Position middle = in_texture(x, y);
        float sum = 0;
        for (int k = 0; k < side_count * side_count; ++k) {
          const double s = sample_offset(k % side_count, side_count);
          const double t = sample_offset(k / side_count, side_count);
          sum += shade(across_.cell_at(middle.x_px + s * cos - t * sin),
                       down_.cell_at(middle.y_px + s * sin + t * cos));
        }
        *pixel++ = sum / static_cast<float>(side_count * side_count);
      }
    }
  }

  const Display& display_;
  bool is_crisp_;
  Pose back_;
  CellAxis across_;
  CellAxis down_;
};

/// `shader_at(frame)` gives a function from a cell's column and row to a share from low to high.
template <typename ShaderAt>
SharedLayer make_cells(const CellGrid& grid, Timing timing, ShaderAt shader_at) {
  return make_layer({timing | grid.shades.timing(), true}, [=](int frame, const Pose& pose,
                                                               Canvas& canvas) {
    ScratchCanvas shares(canvas.width_px(), canvas.height_px(), 1);
    CellSampler(grid, pose).sample(shader_at(frame), shares->plane(0));
    canvas.fill(grid.shades.low_at(frame));
    const Colour high_colour = grid.shades.high_at(frame);
    for (int channel = 0; channel < canvas.channel_count(); ++channel) {
      const auto high = static_cast<float>(high_colour.channel(channel, canvas.channel_count()));
      combine_planes(canvas.plane(channel), shares->plane(0),
                     [high](float low, float share) { return high * share + low * (1 - share); });
    }
  });
}

double noise_shade(const Noise& noise, double density, Random cell) {
  const double chance = cell.uniform();
  switch (noise.distribution) {
    case Distribution::kBinary:
      return chance < density ? 1 : 0;
    case Distribution::kTernary:
      return static_cast<int>(chance * 3) / 2.0;
    case Distribution::kUniform:
      return static_cast<int>(chance * noise.value_count) / (noise.value_count - 1.0);
    case Distribution::kGaussian:
      return std::clamp(0.5 + noise.sigma * cell.normal(), 0.0, 1.0);
    case Distribution::kSparse:
      break;
  }
  return chance < density ? static_cast<double>(cell.bits() & 1) : 0.5;
}

}  // namespace

SharedLayer make_checkerboard(const CellGrid& grid, const Curve& phase) {
  return make_cells(grid, phase.timing(), [phase](int frame) {
    return [first = static_cast<float>(phase(frame))](int64_t col, int64_t row) {
      return (col + row) % 2 == 0 ? first : 1 - first;
    };
  });
}

SharedLayer make_noise(const CellGrid& grid, const Noise& noise) {
  const Timing refreshing = noise.refresh_frames > 0 ? Timing::endless() : Timing{};
  return make_cells(grid, refreshing | noise.density.timing(), [noise](int frame) {
    const Random picture =
        Random(noise.seed)[noise.refresh_frames > 0 ? frame / noise.refresh_frames : 0];
    return [&noise, picture, density = noise.density(frame)](int64_t col, int64_t row) {
      return static_cast<float>(noise_shade(noise, density, picture[row][col]));
    };
  });
}

}  // namespace patc
