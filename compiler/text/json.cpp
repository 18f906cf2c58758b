#include "compiler/text/json.h"

#include <cmath>

namespace patc {

std::string to_text(const Json& json) {
  return json.dump(2, ' ', true, Json::error_handler_t::replace) + "\n";
}

double rounded_for_manifest(double value) { return std::round(value * 1e9) / 1e9; }

}  // namespace patc
