#include <algorithm>

#include "compiler/diff/kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "compiler/diff/kernels_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace patc::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

/// Handles the whole vectors among `size` samples, and returns how many samples that was.
template <typename Ints>
size_t compare_vectors(Ints ints, const uint16_t* a, const uint16_t* b, size_t size, int tolerance,
                       int32_t* peaks, SampleDifferences& found) {
  const hn::Rebind<uint16_t, Ints> words;
  auto count = hn::Zero(ints);
  auto total = hn::Zero(ints);
  auto net = hn::Zero(ints);
  size_t i = 0;
  for (; i + hn::Lanes(ints) <= size; i += hn::Lanes(ints)) {
    const auto change = hn::Sub(hn::PromoteTo(ints, hn::LoadU(words, b + i)),
                                hn::PromoteTo(ints, hn::LoadU(words, a + i)));
    const auto difference = hn::Abs(change);
    const auto counts = hn::Gt(difference, hn::Set(ints, tolerance));
    net = hn::Add(net, change);
    count = hn::Sub(count, hn::VecFromMask(ints, counts));
    total = hn::Add(total, hn::IfThenElseZero(counts, difference));
    hn::StoreU(hn::Max(difference, hn::LoadU(ints, peaks + i)), ints, peaks + i);
  }
  found.count += hn::GetLane(hn::SumOfLanes(ints, count));
  found.total += hn::GetLane(hn::SumOfLanes(ints, total));
  found.net += hn::GetLane(hn::SumOfLanes(ints, net));
  return i;
}

void compare_block(const uint16_t* a, const uint16_t* b, size_t size, int tolerance, int32_t* peaks,
                   SampleDifferences& found) {
  const size_t done =
      compare_vectors(hn::ScalableTag<int32_t>(), a, b, size, tolerance, peaks, found);
  compare_vectors(hn::CappedTag<int32_t, 1>(), a + done, b + done, size - done, tolerance,
                  peaks + done, found);
}

}  // namespace patc::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace patc {

HWY_EXPORT(compare_block);

SampleDifferences compare_samples(std::span<const uint16_t> a, std::span<const uint16_t> b,
                                  int tolerance, std::span<int32_t> peaks) {
  // The sums over this many samples fit in 32 bits.
  constexpr size_t kBlockSize = 32768;
  SampleDifferences found;
  for (size_t start = 0; start < a.size(); start += kBlockSize) {
    const size_t size = std::min(kBlockSize, a.size() - start);
    HWY_DYNAMIC_DISPATCH(compare_block)
    (&a[start], &b[start], size, tolerance, &peaks[start], found);
  }
  return found;
}

}  // namespace patc
#endif
