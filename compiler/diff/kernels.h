// The inner loop of diff, on the best vector unit of the machine.
#pragma once

#include <cstdint>
#include <span>

namespace patc {

struct SampleDifferences {
  /// How many samples differ by more than the tolerance, and by how much together.
  uint64_t count = 0;
  uint64_t total = 0;
  /// B less A, over all samples.
  int64_t net = 0;
};

/// Also raises each of `peaks` to its sample's difference. The spans are of one size.
SampleDifferences compare_samples(std::span<const uint16_t> a, std::span<const uint16_t> b,
                                  int tolerance, std::span<int32_t> peaks);

}  // namespace patc
