// From intensities to what LEDs are driven with: levels, gamma, calibration and brightness.
#pragma once

#include <memory>

#include "compiler/targets/led_display.h"
#include "compiler/targets/stream_encoder.h"

namespace patc {

inline constexpr int kFullLedBrightness = 255;

std::shared_ptr<const StreamEncoder> make_led_encoder(const LedDisplay& display,
                                                      const Footage& footage);

}  // namespace patc
