#include "compiler/inspect/shift_meter.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>

namespace patc {
namespace {

constexpr size_t kMaxSpotCount = 1024;
/// Two-level noise leaves a quarter unexplained, and a loom about half.
constexpr double kMaxUnexplainedShare = 0.18;
/// A longer shift has to explain this much more than a shorter one to be preferred.
constexpr double kPreferenceMargin = 0.04;
constexpr double kStillEdgeShare = 0.6;

int distance_from_range(int value, int a, int b) {
  return std::max({0, std::min(a, b) - value, value - std::max(a, b)});
}

}  // namespace

ShiftMeter::ShiftMeter(const RecordingInfo& info)
    : info_(info), has_changed_(info.sample_count()), still_edge_votes_(info.sample_count()) {}

template <typename Visit>
void ShiftMeter::for_each_spot(Visit visit) const {
  const int channel_count = info_.channel_count;
  for (int y = 0; y < info_.height_px; ++y) {
    for (int channel = 0; channel < channel_count; ++channel) {
      const int row_start = y * info_.width_px * channel_count + channel;
      for (int x = 0; x < info_.width_px; ++x) {
        visit(Spot{row_start, x}, row_start + x * channel_count);
      }
    }
  }
}

int ShiftMeter::beside(Spot spot, int shift_px) const {
  int x = spot.x + shift_px;
  if (x < 0 || x >= info_.width_px) {
    if (!info_.is_full_ring()) return -1;
    x = (x % info_.width_px + info_.width_px) % info_.width_px;
  }
  return spot.row_start + x * info_.channel_count;
}

bool ShiftMeter::is_free(Spot spot, int low_px, int high_px) const {
  const int last = beside(spot, high_px);
  return last >= 0 && free_run_px_[last] > high_px - low_px;
}

bool ShiftMeter::is_on_rim(Spot spot) const {
  const int row_size = info_.width_px * info_.channel_count;
  for (const int row_start :
       {spot.row_start - row_size, spot.row_start, spot.row_start + row_size}) {
    // A mask's rim may run along the top or bottom row.
    if (row_start < 0 || row_start >= std::ssize(has_changed_)) return true;
    for (const int shift_px : {-1, 0, 1}) {
      const int sample = beside({row_start, spot.x}, shift_px);
      if (sample >= 0 && has_changed_[sample] == 0) return true;
    }
  }
  return false;
}

bool ShiftMeter::has_free_edge(const Frame& frame) const {
  bool is_found = false;
  for_each_spot([&](Spot spot, int sample) {
    is_found = is_found ||
               (is_free(spot, 0, 1) && frame.samples[beside(spot, 1)] != frame.samples[sample]);
  });
  return is_found;
}

void ShiftMeter::learn(const Frame& before, const Frame& after) {
  if (before.samples == after.samples) return;
  ++step_count_;
  const uint16_t* a = before.samples.data();
  const uint16_t* b = after.samples.data();
  for_each_spot([&](Spot spot, int sample) {
    if (a[sample] != b[sample]) {
      has_changed_[sample] = 1;
    } else if (const int next = beside(spot, 1);
               next >= 0 && a[next] == b[next] && a[next] != a[sample]) {
      still_edge_votes_[sample] += a[next] > a[sample] ? 1 : -1;
    }
  });
}

void ShiftMeter::settle() {
  // The rim of a mask shows the motion dimmed, which would pass for a slower step. It is left out,
  // unless what moves is so thin that it is mostly rim.
  std::vector<uint8_t> is_inner(has_changed_.size());
  for_each_spot([&](Spot spot, int sample) { is_inner[sample] = !is_on_rim(spot); });
  const bool is_thin = 3 * std::ranges::count(is_inner, 1) < std::ranges::count(has_changed_, 1);
  const std::vector<uint8_t>& moves = is_thin ? has_changed_ : is_inner;

  free_run_px_.assign(moves.size(), 0);
  for (int lap = 0; lap < 2; ++lap) {  // The second carries runs across the seam of a ring.
    for_each_spot([&](Spot spot, int sample) {
      const bool is_still_edge =
          std::abs(still_edge_votes_[sample]) > kStillEdgeShare * step_count_;
      if (moves[sample] == 0 || is_still_edge) return;
      const int previous = beside(spot, -1);
      free_run_px_[sample] = 1 + (previous < 0 ? 0 : free_run_px_[previous]);
    });
  }
}

double ShiftMeter::unexplained_share(const Pair& pair, int low_px, int high_px,
                                     double limit) const {
  int64_t whole_change = 0;
  int64_t judged_change = 0;
  int64_t unexplained = 0;
  const auto judge = [&](int value, const std::vector<uint16_t>& other, int a, int b, int change) {
    if (a < 0 || b < 0) return;
    judged_change += change;
    unexplained += distance_from_range(value, other[a], other[b]);
  };
  for (size_t i = 0; i < pair.changed.size(); ++i) {
    const Spot spot = pair.changed[i];
    const int sample = beside(spot, 0);
    const int change = std::abs(pair.after[sample] - pair.before[sample]);
    whole_change += 2 * change;
    judge(pair.after[sample], pair.before, beside(spot, -low_px), beside(spot, -high_px), change);
    judge(pair.before[sample], pair.after, beside(spot, low_px), beside(spot, high_px), change);
    // The spots are in scattered order, so the first ones speak for the rest.
    if (i % 32 == 31 && unexplained > (limit + 0.25) * whole_change) return 1;
  }
  return 2 * judged_change > whole_change ? static_cast<double>(unexplained) / judged_change : 1;
}

bool ShiftMeter::suits_whole_picture(const Pair& pair, int shift_px) const {
  int64_t change = 0;
  int64_t unexplained = 0;
  for_each_spot([&](Spot spot, int sample) {
    const int source = beside(spot, -shift_px);
    if (source < 0) return;
    change += std::abs(pair.after[sample] - pair.before[sample]);
    unexplained += std::abs(pair.after[sample] - pair.before[source]);
  });
  return 2 * unexplained < change;
}

bool ShiftMeter::contradicts_moving_parts(const Pair& pair, int shift_px) const {
  int64_t change = 0;
  int64_t unexplained = 0;
  for_each_spot([&](Spot spot, int sample) {
    change += std::abs(pair.after[sample] - pair.before[sample]);
    if (!is_free(spot, std::min(0, -shift_px), std::max(0, -shift_px))) return;
    unexplained += std::abs(pair.after[sample] - pair.before[beside(spot, -shift_px)]);
  });
  return unexplained > 2 * change;
}

std::optional<double> ShiftMeter::refine(const Pair& pair, int shift_px) const {
  std::array<int64_t, 3> error{};
  for_each_spot([&](Spot spot, int sample) {
    if (!is_free(spot, std::min(0, -1 - shift_px), std::max(0, 1 - shift_px))) return;
    const std::array sources = {beside(spot, 1 - shift_px), beside(spot, -shift_px),
                                beside(spot, -1 - shift_px)};
    for (size_t i = 0; i < error.size(); ++i) {
      error[i] += std::abs(pair.after[sample] - pair.before[sources[i]]);
    }
  });
  if (error[1] == 0) {
    return error[0] > 0 && error[2] > 0 ? std::optional<double>(shift_px) : std::nullopt;
  }
  // The error is V-shaped around the true shift.
  const int64_t slope = std::max(error[0], error[2]) - error[1];
  if (slope <= 0 || std::min(error[0], error[2]) < error[1]) return std::nullopt;
  return shift_px + static_cast<double>(error[0] - error[2]) / (2 * slope);
}

Step ShiftMeter::measure(const Frame& before, const Frame& after) const {
  if (before.samples == after.samples) {
    return {has_free_edge(before) ? Step::Kind::kStill : Step::Kind::kOutOfSight};
  }
  std::vector<Spot> changed;
  for_each_spot([&](Spot spot, int sample) {
    if (before.samples[sample] != after.samples[sample]) changed.push_back(spot);
  });
  // A prime stride beyond any count visits each spot once, and in no order that a picture has.
  constexpr uint64_t kScatter = 2654435761;
  Pair pair{before.samples, after.samples, {}};
  for (size_t i = 0; i < std::min(changed.size(), kMaxSpotCount); ++i) {
    pair.changed.push_back(changed[i * kScatter % changed.size()]);
  }

  int best_px = 0;
  double best_share = kMaxUnexplainedShare + kPreferenceMargin;
  const auto share_up_to = [&](int px) {
    return unexplained_share(pair, px > 0 ? px - 1 : px + 1, px, best_share);
  };
  for (int reach = 1; reach <= info_.width_px / 2 && best_share > kPreferenceMargin; ++reach) {
    const double right = share_up_to(reach);
    const double left = share_up_to(-reach);
    if (std::min(left, right) < best_share - kPreferenceMargin) {
      best_share = std::min(left, right);
      best_px = right <= left ? reach : -reach;
    }
  }
  // Gratings that drift opposite ways can line up their edges at some far shift.
  if (best_px == 0 || (std::abs(best_px) > 2 && contradicts_moving_parts(pair, best_px))) {
    return {Step::Kind::kOtherChange};
  }

  const int sign = best_px > 0 ? 1 : -1;
  if (unexplained_share(pair, -best_px, -best_px, 1) <=
          unexplained_share(pair, best_px, best_px, 1) &&
      share_up_to(-best_px) <= best_share) {
    // A checkerboard that moves up gets here too, by the few rows that change.
    if (!suits_whole_picture(pair, best_px)) return {Step::Kind::kOtherChange};
    return {Step::Kind::kShiftEitherWay, static_cast<double>(std::abs(best_px))};
  }
  for (const int whole_px : {best_px, best_px - sign, best_px + sign}) {
    const std::optional<double> shift_px = refine(pair, whole_px);
    if (shift_px && *shift_px * sign > 0) return {Step::Kind::kShift, *shift_px};
  }
  return {.kind = Step::Kind::kShift, .shift_px = static_cast<double>(best_px), .is_rough = true};
}

}  // namespace patc
