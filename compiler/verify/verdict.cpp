#include "compiler/verify/verdict.h"

#include <algorithm>

namespace patc {

std::optional<int> PatternVerdict::controller_error(const Fault& fault) const {
  if (!is_for_g6_controller || fault.kind == Fault::Kind::kUnnoticed) return std::nullopt;
  return static_cast<int>(fault.kind);
}

std::optional<int> PatternVerdict::controller_error() const {
  // A fault with no frame is found on opening, and the header is checked before the geometry.
  const auto moment = [](const Fault& fault) { return std::pair(fault.frame, fault.kind); };
  const Fault* first = nullptr;
  for (const Fault& fault : faults.kept()) {
    if (controller_error(fault) && (first == nullptr || moment(fault) < moment(*first))) {
      first = &fault;
    }
  }
  return first != nullptr ? controller_error(*first) : std::nullopt;
}

bool Verdict::has_faults() const {
  return !faults.empty() ||
         std::ranges::any_of(patterns, [](const auto& each) { return !each.faults.empty(); });
}

bool Verdict::has_warnings() const {
  return !warnings.empty() || std::ranges::any_of(passed_over, &Card::PassedOver::is_surprising) ||
         std::ranges::any_of(patterns, [](const auto& each) { return !each.warnings.empty(); });
}

}  // namespace patc
