#include "generators/motion/curve.h"

#include <algorithm>
#include <cmath>

#include "generators/motion/random.h"

namespace patc {
namespace {

/// A moment this close before a jump is meant to be on it.
constexpr double kTimeSlack = 1e-9;

double eased(double from, double to, double share, Ease ease) {
  switch (ease) {
    case Ease::kLinear:
      break;
    case Ease::kIn:
      share *= share;
      break;
    case Ease::kOut:
      share *= 2 - share;
      break;
    case Ease::kInOut:
      share = (1 - std::cos(kPi * share)) / 2;
      break;
    case Ease::kJump:
      return from;
    case Ease::kLoom:
      return 2 * std::atan2(1, std::lerp(1 / std::tan(from / 2), 1 / std::tan(to / 2), share));
  }
  return std::lerp(from, to, share);
}

double cycles_done(const Oscillation& wave, int frame) {
  if (wave.sweep_factor == 1) return wave.cycles_per_frame * frame;
  const double length = wave.timing.frame_count;
  const double share = frame % wave.timing.frame_count / length;
  const double unswept = wave.cycles_per_frame * length;
  if (!wave.sweeps_by_octaves) return unswept * share * (1 + (wave.sweep_factor - 1) * share / 2);
  const double growth = std::log(wave.sweep_factor);
  return unswept * std::expm1(growth * share) / growth;
}

double wave_height(const Oscillation& wave, double cycles) {
  switch (wave.form) {
    case Waveform::kSine:
      return (1 + std::sin(2 * kPi * fraction(cycles))) / 2;
    case Waveform::kTriangle:
      return 1 - std::abs(2 * fraction(cycles + 0.25) - 1);
    case Waveform::kSawtooth:
      return std::max(0.0, cycles - std::floor(cycles + kTimeSlack));
    case Waveform::kSquare:
      return fraction(cycles + kTimeSlack) < wave.high_share ? 1 : 0;
    case Waveform::kRandom:
      break;
  }
  const auto cycle = static_cast<int64_t>(std::floor(cycles + kTimeSlack));
  return Random(wave.seed)[cycle].uniform() < wave.high_share ? 1 : 0;
}

}  // namespace

Curve Curve::scaled(double factor, double offset) const {
  if (is_constant()) return offset + factor * constant_;
  return {[=, inner = function_](int frame) { return offset + factor * (*inner)(frame); }, timing_};
}

Colour Shades::high_at(int frame) const {
  return mix(high(frame), low(frame), (1 - contrast(frame)) / 2);
}

Colour Shades::low_at(int frame) const {
  return mix(low(frame), high(frame), (1 - contrast(frame)) / 2);
}

Curve keyframe_curve(std::vector<Keyframe> keyframes) {
  const auto last_frame = static_cast<int64_t>(std::ceil(keyframes.back().frame - kTimeSlack));
  return {[keyframes = std::move(keyframes)](int frame) {
            const auto next =
                std::ranges::upper_bound(keyframes, frame + kTimeSlack, {}, &Keyframe::frame);
            if (next == keyframes.begin()) return next->value;
            const Keyframe& last = next[-1];
            if (next == keyframes.end()) return last.value;
            const double share = std::max(0.0, frame - last.frame) / (next->frame - last.frame);
            return eased(last.value, next->value, share, next->ease);
          },
          Timing::once(last_frame + 1)};
}

Curve wave_curve(const Oscillation& wave) {
  return {
      [wave](int frame) { return wave_height(wave, cycles_done(wave, frame) + wave.phase_cycles); },
      wave.timing};
}

}  // namespace patc
