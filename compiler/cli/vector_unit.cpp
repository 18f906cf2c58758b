#include "compiler/cli/vector_unit.h"

#include <fmt/core.h>
#include <hwy/targets.h>

#include "compiler/text/encoding.h"
#include "compiler/text/wording.h"
#include "formats/core/ascii.h"
#include "formats/io/error.h"

namespace patc {

void select_vector_unit(std::string_view name) {
  if (name.empty() || equals_ignoring_case(name, "on")) return;
  const std::vector<int64_t> targets = hwy::SupportedAndGeneratedTargets();
  Words names = {"on"};
  for (const int64_t target : targets) {
    // The last is the plainest, which is the scalar code unless the build assumes a vector unit.
    names.emplace_back(target == targets.back() ? "off" : hwy::TargetName(target));
    if (equals_ignoring_case(name, names.back())) {
      hwy::DisableTargets(~target);
      return;
    }
  }
  throw Error(fmt::format("PATC_SIMD cannot be {} here; use {}", quote(name), either_of(names)));
}

}  // namespace patc
