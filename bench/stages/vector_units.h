// Runs each benchmark twice: on the best vector unit, and on the scalar code.
#pragma once

#include <benchmark/benchmark.h>
#include <hwy/targets.h>

namespace patc::bench {

inline void on_vector_and_scalar(benchmark::internal::Benchmark* benchmark) {
  benchmark->ArgName("vector")->Arg(1)->Arg(0);
}

/// Call this first in a benchmark that has the arguments above.
inline void select_unit(benchmark::State& state) {
  hwy::SetSupportedTargetsForTest(0);
  const std::vector<int64_t> targets = hwy::SupportedAndGeneratedTargets();
  const int64_t target = state.range(0) != 0 ? targets.front() : targets.back();
  hwy::SetSupportedTargetsForTest(target);
  state.SetLabel(hwy::TargetName(target));
}

}  // namespace patc::bench
