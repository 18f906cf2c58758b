// The keys that gratings and starfields share: which way they flow, and how fast.
#pragma once

#include "compiler/keys/fields.h"
#include "generators/motion/timing.h"
#include "generators/sources/stripes.h"

namespace patc {

/// `flow`, `pole` and `local`.
std::vector<Key> flow_keys();

struct FlowAxis {
  Flow flow;
  Turn turn;
  /// From `local`, if that is stated.
  Direction spot;
  double angle_rad = 0;
};

FlowAxis read_flow_axis(Fields& fields);

/// `step`, `speed`, `frames` and `phase`.
std::vector<Key> drift_keys();

struct Drift {
  double step_rad = 0;
  /// Before it was adjusted to close the loop.
  double stated_step_rad = 0;
  Timing timing;
  Location location;
};

/// The fields may also have a `frequency`. A sweep passes one cycle and shows its end too.
Drift read_drift(Fields& fields, double cycle_rad, bool is_sweep, const ReadContext& context);

}  // namespace patc
