// Colour displays that play the stream container: strips, tiles and panels.
#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "compiler/targets/target.h"
#include "formats/streams/codec.h"

namespace patc {

/// What the keys of one kind of display come to.
struct LedDisplay {
  std::vector<int> level_counts;  ///< Those allowed, the default last.
  std::function<std::shared_ptr<const stream::Codec>(int level_count)> codec_for;
  /// Whether frames carry their brightness. If not, it scales their samples.
  bool stores_brightness = false;
  /// A factor from 0 to 1 for each sample of a Frame, or none.
  std::vector<float> calibration;
  std::optional<double> max_rate_hz;
  /// Whether its width goes once around the viewer.
  bool is_ring = false;

  /// These are alike for every kind.
  double gamma = 1;
  double pitch_rad = 0;
  Json resolved;

  stream::Shape shape() const { return codec_for(level_counts.back())->shape(); }
};

/// For hardware whose stream does not depend on how many levels a pattern uses.
inline auto same_codec_at_any_levels(std::shared_ptr<const stream::Codec> codec) {
  return [codec = std::move(codec)](int /*level_count*/) { return codec; };
}

/// `extras` may hold the C header.
std::shared_ptr<const Target> make_led_target(const LedDisplay& display, double front_rad,
                                              const ExtraFiles& extras = {});

}  // namespace patc
