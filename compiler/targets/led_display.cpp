#include "compiler/targets/led_display.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "compiler/targets/c_header_encoder.h"
#include "compiler/targets/stream_encoder.h"
#include "formats/core/card_rules.h"
#include "formats/io/error.h"
#include "generators/canvas/kernels.h"

namespace patc {
namespace {

constexpr int kFullLedBrightness = 255;
constexpr int kMaxByteLevelCount = 256;

/// Rounds a plane to levels, looks each up in `drives`, and stores it every `stride` samples.
void store_drives(const Plane<float>& intensity, std::span<const uint16_t> drives, int stride,
                  uint16_t* out) {
  const auto level_count = static_cast<int>(drives.size());
  if (level_count <= kMaxByteLevelCount) {
    thread_local Plane<uint8_t> levels;
    quantise(intensity, level_count, levels);
    size_t at = 0;
    for (const uint8_t level : levels) out[std::exchange(at, at + stride)] = drives[level];
    return;
  }
  const auto top = static_cast<float>(level_count - 1);
  for (size_t i = 0; i < intensity.size(); ++i) {
    // In this order the limits also take care of a NaN.
    const float level = std::min(top, std::max(0.0F, intensity[i] * top + 0.5F));
    out[i * stride] = drives[static_cast<int>(level)];
  }
}

/// Corrects intensities without first rounding them to levels.
void store_unrounded_drives(const Canvas& canvas, double full_drive, double gamma,
                            std::span<const float> calibration, std::span<uint16_t> out) {
  const size_t stride = canvas.channel_count();
  for (size_t i = 0; i < out.size(); ++i) {
    const float intensity = std::max(0.0F, canvas.plane(static_cast<int>(i % stride))[i / stride]);
    const double share = std::pow(intensity, gamma) * (calibration.empty() ? 1 : calibration[i]);
    out[i] = static_cast<uint16_t>(std::floor(std::min(1.0, share) * full_drive + 0.5));
  }
}

class LedEncoder final : public StreamEncoder {
 public:
  LedEncoder(const LedDisplay& display, const std::shared_ptr<const stream::Codec>& codec,
             const Footage& footage)
      : StreamEncoder(codec, footage),
        codec_(codec),
        stores_brightness_(display.stores_brightness),
        is_from_file_(footage.is_from_file),
        gamma_(display.gamma),
        calibration_(display.calibration),
        exact_drives_(footage.level_count) {
    const int top_drive = codec->shape().level_count() - 1;
    for (int level = 0; level < footage.level_count; ++level) {
      exact_drives_[level] =
          top_drive * std::pow(level / (footage.level_count - 1.0), display.gamma);
    }
    scale_drives(kFullLedBrightness, full_drives_);
  }

 private:
  void scale_drives(int brightness, std::vector<uint16_t>& drives) const {
    const double share = static_cast<double>(brightness) / kFullLedBrightness;
    drives.resize(exact_drives_.size());
    std::ranges::transform(exact_drives_, drives.begin(), [share](double exact) {
      return static_cast<uint16_t>(std::floor(exact * share + 0.5));
    });
  }

  std::span<const uint16_t> drives_at(int brightness) const {
    if (brightness == kFullLedBrightness) return full_drives_;
    thread_local std::vector<uint16_t> dimmed;
    scale_drives(brightness, dimmed);
    return dimmed;
  }

  void store_level_drives(const Canvas& canvas, int brightness, std::span<uint16_t> out) const {
    const std::span<const uint16_t> drives = drives_at(brightness);
    for (int channel = 0; channel < canvas.channel_count(); ++channel) {
      store_drives(canvas.plane(channel), drives, canvas.channel_count(), &out[channel]);
    }
    for (size_t i = 0; i < calibration_.size(); ++i) {
      out[i] = static_cast<uint16_t>(std::floor(out[i] * calibration_[i] + 0.5F));
    }
  }

  bool encode_payload(int frame, const Canvas& canvas, int brightness,
                      std::span<uint8_t> payload) const override {
    thread_local Frame driven;
    std::vector<uint16_t>& samples = driven.samples;
    samples.resize(canvas.pixel_count() * canvas.channel_count());
    driven.brightness.assign(1, static_cast<uint8_t>(brightness));
    const int scale = stores_brightness_ ? kFullLedBrightness : brightness;
    if (is_from_file_) {
      const double full_drive = exact_drives_.back() * scale / kFullLedBrightness;
      store_unrounded_drives(canvas, full_drive, gamma_, calibration_, samples);
    } else {
      store_level_drives(canvas, scale, samples);
    }
    try {
      codec_->encode(driven, payload);
    } catch (const Error& refusal) {
      throw Error(fmt::format("in frame {} {}", frame, refusal.what()));
    }
    return std::ranges::any_of(samples, [](int drive) { return drive != 0; });
  }

  std::shared_ptr<const stream::Codec> codec_;
  bool stores_brightness_;
  bool is_from_file_;
  double gamma_;
  std::vector<float> calibration_;
  /// By level: what an LED is driven with at full brightness, before and after rounding.
  std::vector<double> exact_drives_;
  std::vector<uint16_t> full_drives_;
};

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
                                                 .max_rate_hz = display.max_rate_hz}),
        leds_(display),
        writes_c_header_(writes_c_header) {}

  Json describe() const override { return leds_.resolved; }

  std::vector<Output> outputs(const Footage& footage) const override {
    const auto encoder =
        std::make_shared<LedEncoder>(leds_, leds_.codec_for(footage.level_count), footage);
    std::vector<Output> files = {
        {std::string(card::kPatternFolder), std::string(stream::kExtension), encoder}};
    if (writes_c_header_) {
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
  bool writes_c_header_;
};

}  // namespace

std::shared_ptr<const Target> make_led_target(const LedDisplay& display, double front_rad,
                                              const ExtraFiles& extras) {
  return std::make_shared<LedTarget>(display, front_rad,
                                     std::ranges::count(extras, ExtraFile::kCHeader) > 0);
}

}  // namespace patc
