#include "compiler/inspect/measurement.h"

#include <fmt/core.h>
#include <xxhash.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <utility>
#include <vector>

namespace patc {
namespace {

uint64_t hash_of(const Frame& frame) {
  return XXH3_64bits_withSeed(frame.samples.data(), frame.samples.size() * sizeof(uint16_t),
                              XXH3_64bits(frame.brightness.data(), frame.brightness.size()));
}

/// Sums over the samples of two frames, in levels.
struct FrameChange {
  int64_t total = 0;
  /// Of brightening against darkening. It tells an object that vanishes from one that moves fast.
  int64_t balance = 0;

  bool is_usual(const FrameChange& largest) const {
    const int64_t slack = largest.total / 4;
    return total <= largest.total + slack && balance <= largest.balance + slack;
  }
};

FrameChange change_between(const Frame& a, const Frame& b) {
  int64_t total = 0;
  int64_t balance = 0;
  for (size_t i = 0; i < a.samples.size(); ++i) {
    total += std::abs(b.samples[i] - a.samples[i]);
    balance += b.samples[i] - a.samples[i];
  }
  return {total, std::abs(balance)};
}

int shortest_cycle(const std::vector<uint64_t>& hashes) {
  size_t length = 1;
  while (hashes.size() % length != 0 ||
         !std::equal(hashes.begin() + length, hashes.end(), hashes.begin())) {
    ++length;
  }
  return static_cast<int>(length);
}

void summarise_levels(const std::vector<uint64_t>& histogram, Measurement& result) {
  double count = 0;
  double sum = 0;
  for (int level = 0; level < static_cast<int>(histogram.size()); ++level) {
    if (histogram[level] == 0) continue;
    result.level = {count == 0 ? level : result.level.min, level};
    count += histogram[level];
    sum += 1.0 * level * histogram[level];
  }
  result.mean_level = sum / count;
  double squares = 0;
  for (int level = result.level.min; level <= result.level.max; ++level) {
    squares += histogram[level] * (level - result.mean_level) * (level - result.mean_level);
  }
  result.level_deviation = std::sqrt(squares / count);
}

void summarise_repeats(std::vector<uint64_t> hashes, Measurement& result) {
  result.fingerprint =
      fmt::format("{:016x}", XXH3_64bits(hashes.data(), hashes.size() * sizeof(uint64_t)));
  result.cycle_frame_count = shortest_cycle(hashes);
  for (size_t i = 1; i < hashes.size(); ++i) result.held_frame_count += hashes[i] == hashes[i - 1];
  std::ranges::sort(hashes);
  result.distinct_frame_count =
      static_cast<int>(std::unique(hashes.begin(), hashes.end()) - hashes.begin());
}

/// The loop closes if the step that wraps around could pass for one of the others.
Loop judge_loop(const Measurement& result, bool ends_as_it_starts, bool is_wrap_of_usual_size) {
  if (result.distinct_frame_count == 1) return Loop::kCloses;
  const Motion& motion = result.motion;
  const Step& wrap = motion.wrap;
  if (wrap.kind == Step::Kind::kOutOfSight) return Loop::kCloses;
  if (ends_as_it_starts) return result.held_frame_count > 0 ? Loop::kCloses : Loop::kStalls;
  if (!motion.has_direction() && motion.kind != Motion::Kind::kBackAndForth) {
    return is_wrap_of_usual_size ? Loop::kCloses : Loop::kJumps;
  }
  if (wrap.kind == Step::Kind::kStill) return Loop::kCloses;
  if (wrap.kind != Step::Kind::kShift) {
    return is_wrap_of_usual_size && motion.irregular_step_count > 0 ? Loop::kCloses : Loop::kJumps;
  }
  const double onward_px = !motion.has_direction()               ? std::abs(wrap.shift_px)
                           : motion.kind == Motion::Kind::kRight ? wrap.shift_px
                                                                 : -wrap.shift_px;
  if (wrap.is_rough && onward_px > 0 && onward_px <= motion.longest_step_px) return Loop::kCloses;
  const double slack_px = std::min(0.3, 0.15 * motion.longest_step_px);
  return onward_px >= motion.shortest_step_px - slack_px &&
                 onward_px <= motion.longest_step_px + slack_px
             ? Loop::kCloses
             : Loop::kJumps;
}

}  // namespace

Measurement measure(const Recording& recording) {
  Measurement result;
  std::vector<uint64_t> histogram(size_t{UINT16_MAX} + 1);
  std::vector<uint64_t> hashes;
  FrameChange largest;
  Frame first;
  Frame previous;
  Frame current;
  for (int frame = 0; frame < recording.info().frame_count; ++frame) {
    std::swap(previous, current);
    recording.read_frame(frame, current);
    hashes.push_back(hash_of(current));
    for (const uint16_t level : current.samples) ++histogram[level];
    for (const int value : current.brightness) {
      const Extent so_far = result.brightness.value_or(Extent{value, value});
      result.brightness = {std::min(so_far.min, value), std::max(so_far.max, value)};
    }
    if (frame == 0) {
      first = current;
    } else {
      const FrameChange change = change_between(previous, current);
      largest = {std::max(largest.total, change.total), std::max(largest.balance, change.balance)};
    }
  }
  summarise_levels(histogram, result);
  summarise_repeats(std::move(hashes), result);
  result.motion = measure_motion(recording);
  // The few changes of a long pattern may all lie between the runs that were measured.
  if (result.motion.kind == Motion::Kind::kStill && largest.total > 0) {
    result.motion.kind = Motion::Kind::kNone;
  }
  result.loop =
      judge_loop(result, current == first, change_between(current, first).is_usual(largest));
  return result;
}

}  // namespace patc
