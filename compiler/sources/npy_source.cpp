#include "compiler/sources/npy_source.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <optional>

#include "formats/io/error.h"

namespace patc {
namespace {

using ElementKind = npy::ElementType::Kind;

class ArraySource final : public Source {
 public:
  ArraySource(std::shared_ptr<const npy::Movie> movie, double full_value, Fit fit)
      : movie_(std::move(movie)), full_value_(full_value), fit_(fit) {}

  int frame_count() const override { return movie_->frame_count(); }

  void draw(int frame, Canvas& canvas) const override {
    thread_local std::vector<double> values;
    movie_->read_frame(frame, values);
    if (movie_->width_px() == canvas.width_px() && movie_->height_px() == canvas.height_px() &&
        movie_->channel_count() == canvas.channel_count()) {
      copy_values(values, canvas);
    } else {
      paint_values(values, canvas);
    }
  }

 private:
  /// Floats keep their precision this way, so they round to the level that NumPy would give.
  void copy_values(const std::vector<double>& values, Canvas& canvas) const {
    const int channel_count = canvas.channel_count();
    for (int channel = 0; channel < channel_count; ++channel) {
      Plane<float>& plane = canvas.plane(channel);
      for (size_t i = 0; i < plane.size(); ++i) {
        plane[i] = static_cast<float>(values[i * channel_count + channel] / full_value_);
      }
    }
  }

  void paint_values(const std::vector<double>& values, Canvas& canvas) const {
    // A whole multiple keeps integers exact.
    const double factor = std::floor(UINT16_MAX / full_value_);
    thread_local std::vector<uint16_t> samples;
    samples.resize(values.size());
    std::ranges::transform(values, samples.begin(), [&](double value) {
      return static_cast<uint16_t>(std::lround(std::clamp(value, 0.0, full_value_) * factor));
    });
    paint_raster({.width_px = movie_->width_px(),
                  .height_px = movie_->height_px(),
                  .colour_channel_count = movie_->channel_count(),
                  .full_sample = static_cast<int>(full_value_ * factor),
                  .samples = samples},
                 {.fit = fit_}, canvas);
  }

  std::shared_ptr<const npy::Movie> movie_;
  double full_value_;
  Fit fit_;
};

double full_value_of(const npy::ElementType& type) {
  if (type.kind == ElementKind::kFloat || type.kind == ElementKind::kBool) return 1;
  return type.kind == ElementKind::kUnsigned && type.byte_count == 2 ? UINT16_MAX : UINT8_MAX;
}

/// Arithmetic on floats may overshoot a little.
bool lies_within(const npy::ValueRange& values, double full_value) {
  constexpr double kSlack = 1e-6;
  return values.min >= -kSlack && values.max <= full_value + kSlack;
}

std::optional<double> guess_full_value(const npy::ElementType& type, const npy::ValueRange& values,
                                       int top_level) {
  constexpr int kUsualTopLevel = 15;
  const double full_value = full_value_of(type);
  if (full_value == 1 && lies_within(values, 1)) return 1;
  if (!values.has_fractions) {
    if (lies_within(values, top_level)) return top_level;
    if (lies_within(values, kUsualTopLevel)) return kUsualTopLevel;
  }
  // Values that stay far below their type's limit are more likely levels that went wrong.
  if (type.kind != ElementKind::kFloat && values.max > full_value / 8) return full_value;
  return std::nullopt;
}

}  // namespace

double find_full_value(const npy::Movie& movie, const npy::ValueRange& values,
                       const ArrayReading& reading) {
  const npy::ElementType& type = movie.header().type;
  const int top_level = reading.level_count - 1;
  const std::optional<double> full_value =
      reading.range == ArrayRange::kAuto   ? guess_full_value(type, values, top_level)
      : reading.range == ArrayRange::kFull ? full_value_of(type)
                                           : top_level;
  if (full_value && lies_within(values, *full_value)) return *full_value;
  throw Error(
      fmt::format("{0} holds {1} values from {2:g} to {3:g}, but they must run from 0 to "
                  "{4} with '{5} levels', or from 0 to {6:g} with '{5} full'",
                  movie.name(), type.name(), values.min, values.max, top_level,
                  reading.range_setting, full_value_of(type)));
}

bool holds_zeros_and_ones(const npy::Movie& movie, const npy::ValueRange& values) {
  return full_value_of(movie.header().type) != 1 && values.min >= 0 && values.max == 1;
}

SharedSource make_array_source(std::shared_ptr<const npy::Movie> movie, double full_value,
                               Fit fit) {
  return std::make_shared<ArraySource>(std::move(movie), full_value, fit);
}

}  // namespace patc
