#include "compiler/inspect/motion.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

namespace patc {
namespace {

constexpr int kMeasuredRunCount = 16;
constexpr int kStepsPerRun = 32;
/// The share of steps that must agree for the pattern to be named after them.
constexpr double kMajority = 0.6;
constexpr double kOneWayShare = 0.9;

template <typename Visit>
void for_each_measured_step(const Recording& recording, Visit visit) {
  const int step_count = recording.info().frame_count - 1;
  const int run_count = step_count > kMeasuredRunCount * kStepsPerRun ? kMeasuredRunCount : 1;
  const int run_length = run_count == 1 ? step_count : kStepsPerRun;
  Frame before;
  Frame after;
  for (int run = 0; run < run_count; ++run) {
    const int first = run * (step_count - run_length) / std::max(1, run_count - 1);
    recording.read_frame(first, after);
    for (int frame = first + 1; frame <= first + run_length; ++frame) {
      std::swap(before, after);
      recording.read_frame(frame, after);
      visit(before, after);
    }
  }
}

using Steps = std::vector<Step>;

/// A pattern's steps, with the shifts sorted by where they go.
struct StepTally {
  int count = 0;
  int still_count = 0;
  int other_count = 0;
  Steps right;
  Steps left;
  Steps either;

  void add(const Step& step) {
    ++count;
    if (step.kind == Step::Kind::kStill) ++still_count;
    if (step.kind == Step::Kind::kOtherChange) ++other_count;
    if (step.kind == Step::Kind::kShiftEitherWay) either.push_back(step);
    if (step.kind == Step::Kind::kShift) (step.shift_px > 0 ? right : left).push_back(step);
  }
  size_t changed_count() const { return other_count + right.size() + left.size() + either.size(); }
};

/// The kind of motion, and the shifts that make it up.
std::pair<Motion::Kind, Steps> prevailing_shifts(const StepTally& tally) {
  using enum Motion::Kind;
  if (tally.changed_count() == 0) return {kStill, {}};
  const double needed = kMajority * tally.changed_count();
  if (tally.either.size() >= needed) return {kAmbiguous, tally.either};
  Steps both = tally.right;
  both.insert(both.end(), tally.left.begin(), tally.left.end());
  if (both.size() < needed) return {kNone, {}};
  if (tally.right.size() >= kOneWayShare * both.size()) return {kRight, tally.right};
  if (tally.left.size() >= kOneWayShare * both.size()) return {kLeft, tally.left};
  return {kBackAndForth, both};
}

/// Rough sizes count only if there are no others.
std::vector<double> best_known_sizes_px(const Steps& shifts) {
  const bool are_all_rough = std::ranges::all_of(shifts, &Step::is_rough);
  std::vector<double> sizes_px;
  for (const Step& step : shifts) {
    if (are_all_rough || !step.is_rough) sizes_px.push_back(std::abs(step.shift_px));
  }
  return sizes_px;
}

}  // namespace

Motion measure_motion(const Recording& recording) {
  ShiftMeter meter(recording.info());
  for_each_measured_step(recording, [&](const Frame& a, const Frame& b) { meter.learn(a, b); });
  meter.settle();
  StepTally tally;
  for_each_measured_step(recording,
                         [&](const Frame& a, const Frame& b) { tally.add(meter.measure(a, b)); });

  const auto [kind, shifts] = prevailing_shifts(tally);
  Motion motion{.kind = kind, .measured_step_count = tally.count};
  motion.irregular_step_count = static_cast<int>(tally.changed_count() - shifts.size());
  if (shifts.empty()) return motion;

  const std::vector<double> sizes_px = best_known_sizes_px(shifts);
  const double mean_px = std::accumulate(sizes_px.begin(), sizes_px.end(), 0.0) / sizes_px.size();
  motion.px_per_frame = mean_px * shifts.size() / (shifts.size() + tally.still_count);
  motion.shortest_step_px = tally.still_count > 0 ? 0 : std::ranges::min(sizes_px);
  motion.longest_step_px = std::ranges::max(sizes_px);
  Frame first;
  Frame last;
  recording.read_frame(0, first);
  recording.read_frame(recording.info().frame_count - 1, last);
  motion.wrap = meter.measure(last, first);
  return motion;
}

}  // namespace patc
