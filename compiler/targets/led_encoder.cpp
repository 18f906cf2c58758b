#include "compiler/targets/led_encoder.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "formats/io/error.h"
#include "generators/canvas/kernels.h"

namespace patc {
namespace {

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

}  // namespace

std::shared_ptr<const StreamEncoder> make_led_encoder(const LedDisplay& display,
                                                      const Footage& footage) {
  return std::make_shared<LedEncoder>(display, display.codec_for(footage.level_count), footage);
}

}  // namespace patc
