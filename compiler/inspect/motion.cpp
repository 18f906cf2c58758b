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

/// The sizes of a pattern's shifts, by where they go.
struct StepTally {
  int still_count = 0;
  int other_count = 0;
  std::vector<double> right_px;
  std::vector<double> left_px;
  std::vector<double> either_px;

  void add(const Step& step) {
    if (step.kind == Step::Kind::kStill) ++still_count;
    if (step.kind == Step::Kind::kOtherChange) ++other_count;
    if (step.kind == Step::Kind::kShiftEitherWay) either_px.push_back(step.shift_px);
    if (step.kind == Step::Kind::kShift) {
      (step.shift_px > 0 ? right_px : left_px).push_back(std::abs(step.shift_px));
    }
  }
  size_t changed_count() const {
    return other_count + right_px.size() + left_px.size() + either_px.size();
  }
};

/// The kind of motion, and the shifts that make it up.
std::pair<Motion::Kind, std::vector<double>> prevailing_shifts(const StepTally& tally) {
  using enum Motion::Kind;
  if (tally.changed_count() == 0) return {kStill, {}};
  const double needed = kMajority * tally.changed_count();
  if (tally.either_px.size() >= needed) return {kAmbiguous, tally.either_px};
  std::vector<double> both = tally.right_px;
  both.insert(both.end(), tally.left_px.begin(), tally.left_px.end());
  if (both.size() < needed) return {kNone, {}};
  if (tally.right_px.size() >= kOneWayShare * both.size()) return {kRight, tally.right_px};
  if (tally.left_px.size() >= kOneWayShare * both.size()) return {kLeft, tally.left_px};
  return {kBackAndForth, both};
}

}  // namespace

Motion measure_motion(const Recording& recording) {
  ShiftMeter meter(recording.info());
  for_each_measured_step(recording, [&](const Frame& a, const Frame& b) { meter.learn(a, b); });
  StepTally tally;
  for_each_measured_step(recording,
                         [&](const Frame& a, const Frame& b) { tally.add(meter.measure(a, b)); });

  const auto [kind, shifts_px] = prevailing_shifts(tally);
  Motion motion{.kind = kind};
  motion.measured_step_count = static_cast<int>(tally.still_count + tally.changed_count());
  motion.irregular_step_count = static_cast<int>(tally.changed_count() - shifts_px.size());
  if (shifts_px.empty()) return motion;

  motion.px_per_frame = std::accumulate(shifts_px.begin(), shifts_px.end(), 0.0) /
                        static_cast<double>(shifts_px.size() + tally.still_count);
  motion.shortest_step_px = tally.still_count > 0 ? 0 : std::ranges::min(shifts_px);
  motion.longest_step_px = std::ranges::max(shifts_px);
  Frame first;
  Frame last;
  recording.read_frame(0, first);
  recording.read_frame(recording.info().frame_count - 1, last);
  motion.wrap = meter.measure(last, first);
  return motion;
}

}  // namespace patc
