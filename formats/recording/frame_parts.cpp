#include "formats/recording/frame_parts.h"

#include <algorithm>
#include <cstdint>
#include <thread>

namespace patc {
namespace {

/// More threads than this only wait for memory.
constexpr int64_t kMaxPartCount = 4;
constexpr int64_t kMinPartBytes = 2 << 20;

}  // namespace

std::vector<FramePart> split_among_cores(int frame_count, size_t frame_bytes) {
  static const int64_t core_count = std::thread::hardware_concurrency();
  const int64_t total_bytes = frame_count * static_cast<int64_t>(frame_bytes);
  const int64_t part_count = std::max<int64_t>(
      1, std::min({core_count, kMaxPartCount, total_bytes / kMinPartBytes, int64_t{frame_count}}));
  std::vector<FramePart> parts;
  for (int64_t part = 0; part < part_count; ++part) {
    parts.push_back({static_cast<int>(part * frame_count / part_count),
                     static_cast<int>((part + 1) * frame_count / part_count)});
  }
  return parts;
}

}  // namespace patc
