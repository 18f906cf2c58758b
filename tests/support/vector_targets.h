#pragma once

#include <gtest/gtest.h>
#include <hwy/targets.h>

namespace patc::test {

/// Calls `check()` once for each vector unit that this machine can run, the scalar one included.
template <typename Check>
void on_every_vector_target(Check check) {
  for (const int64_t target : hwy::SupportedAndGeneratedTargets()) {
    SCOPED_TRACE(hwy::TargetName(target));
    hwy::SetSupportedTargetsForTest(target);
    check();
  }
  hwy::SetSupportedTargetsForTest(0);
}

}  // namespace patc::test
