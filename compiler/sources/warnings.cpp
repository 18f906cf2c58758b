#include "compiler/sources/warnings.h"

#include <fmt/core.h>

namespace patc {

const Words& concern_names() {
  static const Words names = {"step", "period", "seam",     "brightness", "dark",
                              "gap",  "range",  "reencode", "seed",       "levels"};
  return names;
}

void Warnings::warn(Diagnostics& diagnostics, Concern concern, const Location& location,
                    const std::string& message) const {
  if (allowed.contains(concern)) return;
  diagnostics.warning(
      location, fmt::format("{} [allow: {}]", message, concern_names()[static_cast<int>(concern)]));
}

}  // namespace patc
