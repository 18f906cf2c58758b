#pragma once

#include "compiler/diff/comparison.h"
#include "formats/images/png.h"

namespace patc {

/// Rows of A, B and their difference, for a few frames that include the first and the most changed.
/// The difference is orange where B is brighter, and blue where it is darker.
Picture draw_difference(const RecordingPair& pair, const Comparison& comparison);

}  // namespace patc
