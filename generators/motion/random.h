// Random numbers that are looked up, not drawn in turn, so frames can be made in any order.
#pragma once

#include <cmath>
#include <cstdint>

#include "generators/geometry/direction.h"

namespace patc {

/// A tree of SplitMix64 sequences: `Random(seed)[a][b]` is output b of the generator seeded with
/// output a. Pattern files depend on every bit of this.
class Random {
 public:
  explicit constexpr Random(uint64_t seed) : bits_(seed) {}

  constexpr Random operator[](int64_t index) const {
    uint64_t z = bits_ + (static_cast<uint64_t>(index) + 1) * 0x9E3779B97F4A7C15;
    z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
    z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
    return Random(z ^ (z >> 31));
  }

  constexpr uint64_t bits() const { return bits_; }

  /// From 0 up to, but never, 1.
  constexpr double uniform() const { return static_cast<double>(bits_ >> 11) * 0x1p-53; }

  /// Of mean 0 and deviation 1, by the Box-Muller transform.
  double normal() const {
    return std::sqrt(-2 * std::log(1 - (*this)[0].uniform())) *
           std::cos(2 * kPi * (*this)[1].uniform());
  }

 private:
  uint64_t bits_;
};

}  // namespace patc
