#include "generators/sources/stripe_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "generators/sources/stripe_kernels_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

// MulAdd is avoided: only some targets fuse it, and they would round differently.
HWY_BEFORE_NAMESPACE();
namespace patc::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

void draw_sine_stripes(const float* sine, const float* cosine, const float* kept,
                       SineWeights weights, float* out, size_t count) {
  const hn::CappedTag<float, 16> floats;
  for (size_t i = 0; i < count; i += hn::Lanes(floats)) {
    auto sum = hn::Add(hn::Mul(hn::Load(floats, sine + i), hn::Set(floats, weights.sine)),
                       hn::Mul(hn::Load(floats, cosine + i), hn::Set(floats, weights.cosine)));
    if (weights.kept != 0) {
      sum = hn::Add(sum, hn::Mul(hn::Load(floats, kept + i), hn::Set(floats, weights.kept)));
    }
    hn::Store(hn::Add(sum, hn::Set(floats, weights.base)), floats, out + i);
  }
}

void draw_square_stripes(const int32_t* first_sample, const float* kept, SquareWave wave,
                         float* out, size_t count) {
  const hn::CappedTag<float, 16> floats;
  const hn::RebindToSigned<decltype(floats)> ints;
  const auto zero = hn::Zero(ints);
  const auto period = hn::Set(ints, wave.period);
  const auto bright_width = hn::Set(ints, wave.bright_width);
  // The slack outweighs the rounding of all positions, so a sample exactly on an edge always
  // counts as past it, as it does in exact arithmetic.
  const int32_t slack = 2 + wave.later_period_count;
  const auto round_up = hn::Set(ints, (1 << wave.fraction_bits) - 1 - slack);
  const auto all_samples = hn::Set(ints, wave.sample_count);
  const auto samples_before = [&](auto edge) HWY_ATTR {
    return hn::Min(hn::Max(hn::ShiftRightSame(edge, wave.fraction_bits), zero), all_samples);
  };

  for (size_t i = 0; i < count; i += hn::Lanes(floats)) {
    auto first = hn::Sub(hn::Load(ints, first_sample + i), hn::Set(ints, wave.shift));
    first = hn::Add(first, hn::And(hn::BroadcastSignBit(first), period));
    auto rise = hn::Sub(round_up, first);
    auto bright = samples_before(hn::Add(rise, bright_width));
    for (int later = 0; later < wave.later_period_count; ++later) {
      rise = hn::Add(rise, period);
      bright = hn::Add(bright,
                       hn::Sub(samples_before(hn::Add(rise, bright_width)), samples_before(rise)));
    }
    const auto from_mean =
        hn::Add(hn::Mul(hn::ConvertTo(floats, bright), hn::Set(floats, wave.per_bright_sample)),
                hn::Set(floats, wave.low_from_mean));
    hn::Store(hn::Add(hn::Mul(from_mean, hn::Load(floats, kept + i)), hn::Set(floats, wave.mean)),
              floats, out + i);
  }
}

}  // namespace patc::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace patc {

HWY_EXPORT(draw_sine_stripes);
HWY_EXPORT(draw_square_stripes);

void draw_sine_stripes(const Plane<float>& sine, const Plane<float>& cosine,
                       const Plane<float>& kept, const SineWeights& weights, Plane<float>& out) {
  const auto draw = HWY_DYNAMIC_DISPATCH(draw_sine_stripes);
  draw(sine.data(), cosine.data(), kept.data(), weights, out.data(), out.size());
}

void draw_square_stripes(const Plane<int32_t>& first_sample, const Plane<float>& kept,
                         const SquareWave& wave, Plane<float>& out) {
  const auto draw = HWY_DYNAMIC_DISPATCH(draw_square_stripes);
  draw(first_sample.data(), kept.data(), wave, out.data(), out.size());
}

}  // namespace patc
#endif
