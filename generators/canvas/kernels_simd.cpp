#include "generators/canvas/kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "generators/canvas/kernels_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

// MulAdd is avoided: only some targets fuse it, and they would round differently.
HWY_BEFORE_NAMESPACE();
namespace patc::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

void fill_plane(float value, float* out, size_t count) {
  const hn::CappedTag<float, 16> floats;
  for (size_t i = 0; i < count; i += hn::Lanes(floats)) {
    hn::Store(hn::Set(floats, value), floats, out + i);
  }
}

void blend_planes(const float* over, const float* weight, float* under, size_t count) {
  const hn::CappedTag<float, 16> floats;
  for (size_t i = 0; i < count; i += hn::Lanes(floats)) {
    const auto share = hn::Load(floats, weight + i);
    const auto rest = hn::Sub(hn::Set(floats, 1), share);
    hn::Store(hn::Add(hn::Mul(hn::Load(floats, over + i), share),
                      hn::Mul(hn::Load(floats, under + i), rest)),
              floats, under + i);
  }
}

bool quantise(const float* intensity, size_t count, int level_count, uint8_t* levels) {
  const hn::CappedTag<float, 16> floats;
  const hn::RebindToSigned<decltype(floats)> ints;
  const hn::Rebind<uint8_t, decltype(floats)> bytes;
  const auto top = hn::Set(floats, static_cast<float>(level_count - 1));
  const auto half = hn::Set(floats, 0.5F + kRoundingSlack);
  auto brightest = hn::Zero(floats);
  for (size_t i = 0; i < count; i += hn::Lanes(floats)) {
    const auto scaled = hn::Min(hn::Add(hn::Mul(hn::Load(floats, intensity + i), top), half), top);
    // Narrowing saturates, which takes negative values to 0.
    hn::StoreU(hn::DemoteTo(bytes, hn::ConvertTo(ints, scaled)), bytes, levels + i);
    if (i + hn::Lanes(floats) > count) {
      brightest = hn::Max(brightest, hn::IfThenElseZero(hn::FirstN(floats, count - i), scaled));
    } else {
      brightest = hn::Max(brightest, scaled);
    }
  }
  return !hn::AllTrue(floats, hn::Lt(brightest, hn::Set(floats, 1)));
}

}  // namespace patc::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace patc {

HWY_EXPORT(fill_plane);
HWY_EXPORT(blend_planes);
HWY_EXPORT(quantise);

void fill_plane(float value, Plane<float>& out) {
  HWY_DYNAMIC_DISPATCH(fill_plane)(value, out.data(), out.size());
}

void blend_planes(const Plane<float>& over, const Plane<float>& weight, Plane<float>& under) {
  HWY_DYNAMIC_DISPATCH(blend_planes)(over.data(), weight.data(), under.data(), under.size());
}

bool quantise(const Plane<float>& intensity, int level_count, Plane<uint8_t>& levels) {
  if (levels.size() != intensity.size()) levels = Plane<uint8_t>(intensity.size());
  return HWY_DYNAMIC_DISPATCH(quantise)(intensity.data(), intensity.size(), level_count,
                                        levels.data());
}

}  // namespace patc
#endif
