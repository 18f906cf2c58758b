// Property tests that draw the same cases on every run.
#pragma once

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <sstream>

namespace patc::test {

/// Runs a RapidCheck property from a fixed seed, and fails the current test with the shrunk case.
template <typename Property>
void check_property(int case_count, Property property) {
  rc::detail::TestParams params;
  params.seed = 20;
  params.maxSuccess = case_count;
  const auto result = rc::detail::checkTestable(property, rc::detail::TestMetadata{}, params);
  std::ostringstream message;
  rc::detail::printResultMessage(result, message);
  EXPECT_TRUE(result.template is<rc::detail::SuccessResult>()) << message.str();
}

/// From `low` to `high` inclusive. RapidCheck's own range would keep early cases near `low`.
inline int any_int(int low, int high) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(low, high + 1));
}

inline double any_number(double low, double high) {
  constexpr int kStepCount = 1000003;
  return low + (high - low) * any_int(0, kStepCount) / kStepCount;
}

}  // namespace patc::test
