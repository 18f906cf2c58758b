#include "compiler/targets/led_display.h"

#include <algorithm>
#include <cmath>

#include "compiler/targets/c_header_encoder.h"
#include "compiler/targets/led_encoder.h"
#include "formats/core/card_rules.h"

namespace patc {
namespace {

Display geometry_of(const LedDisplay& display, double front_rad) {
  const stream::Shape shape = display.shape();
  return make_flat_display(shape.width_px, shape.height_px, shape.channel_count, display.pitch_rad,
                           front_rad);
}

class LedTarget final : public Target {
 public:
  LedTarget(const LedDisplay& display, double front_rad, bool writes_c_header)
      : Target(geometry_of(display, front_rad), {.level_counts = display.level_counts,
                                                 .max_brightness = kFullLedBrightness,
                                                 .default_brightness = kFullLedBrightness,
                                                 .dimmest_visible_brightness = 1,
                                                 .stores_rate = true,
                                                 .max_rate_hz = display.max_rate_hz,
                                                 .writes_c_header = writes_c_header}),
        leds_(display) {}

  Json describe() const override { return leds_.resolved; }

  std::vector<Output> outputs(const Footage& footage) const override {
    const auto encoder = make_led_encoder(leds_, footage);
    std::vector<Output> files = {
        {std::string(card::kPatternFolder), std::string(stream::kExtension), encoder}};
    if (traits().writes_c_header) {
      files.push_back({"include", ".h", make_c_header_encoder(encoder, footage.name)});
    }
    return files;
  }

  bool plays(const Recording& recording) const override {
    const auto* file = dynamic_cast<const stream::StreamFile*>(&recording);
    if (file == nullptr || std::ranges::count(leds_.level_counts, file->info().level_count) == 0) {
      return false;
    }
    const auto own = leds_.codec_for(file->info().level_count);
    return own->shape() == file->decoder().shape() && own->settings() == file->decoder().settings();
  }

  void undo_corrections(Canvas& canvas) const override {
    const int stride = canvas.channel_count();
    for (int channel = 0; channel < stride; ++channel) {
      size_t at = channel;
      for (float& value : canvas.plane(channel)) {
        const double factor = leds_.calibration.empty() ? 1 : leds_.calibration[at];
        value = factor > 0 ? static_cast<float>(std::pow(value / factor, 1 / leds_.gamma)) : 0;
        at += stride;
      }
    }
  }

 private:
  LedDisplay leds_;
};

}  // namespace

std::shared_ptr<const Target> make_led_target(const LedDisplay& display, double front_rad,
                                              const ExtraFiles& extras) {
  return std::make_shared<LedTarget>(display, front_rad,
                                     std::ranges::count(extras, ExtraFile::kCHeader) > 0);
}

}  // namespace patc
