#include "generators/effects/luminance.h"

#include <algorithm>
#include <cmath>

namespace patc {
namespace {

/// Pictures have long runs of one value, so the last result is kept.
template <typename Map>
void map_intensities(Canvas& canvas, Map map) {
  float last = 0;
  float result = map(last);
  for (int channel = 0; channel < canvas.channel_count(); ++channel) {
    for (float& value : canvas.plane(channel)) {
      if (value != last) result = map(std::clamp(last = value, 0.0F, 1.0F));
      value = result;
    }
  }
}

}  // namespace

Luminance::Luminance(const std::vector<double>& light_at_levels) {
  const double dark = light_at_levels.front();
  for (const double light : light_at_levels) {
    light_.push_back(static_cast<float>((light - dark) / (light_at_levels.back() - dark)));
  }
}

void Luminance::correct(Canvas& canvas) const {
  const auto top = static_cast<float>(level_count() - 1);
  map_intensities(canvas, [&](float light) {
    const auto above = std::ranges::lower_bound(light_, light);
    if (above == light_.begin()) return 0.0F;
    const float short_by = (*above - light) / (*above - above[-1]);
    return (static_cast<float>(above - light_.begin()) - short_by) / top;
  });
}

void Luminance::predict(Canvas& canvas) const {
  map_intensities(canvas, [&](float intensity) {
    const float level = intensity * static_cast<float>(level_count() - 1);
    const int below = std::min(static_cast<int>(level), level_count() - 2);
    return std::lerp(light_[below], light_[below + 1], level - static_cast<float>(below));
  });
}

}  // namespace patc
