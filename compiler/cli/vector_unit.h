#pragma once

#include <string_view>

namespace patc {

/// Holds all kernels to one vector unit, named as in PATC_SIMD: "off" for the scalar code, "sse4",
/// "avx2" and so on. Empty or "on" leaves the choice to the machine. Throws Error.
void select_vector_unit(std::string_view name);

}  // namespace patc
