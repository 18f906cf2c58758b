// Checks one file of any format, in constant memory.
#pragma once

#include "compiler/verify/verdict.h"

namespace patc {

struct ArenaDescription;

/// `arena` is the one that is to play it, or null. Damage is reported, never thrown; Error means
/// that the file could not be read.
PatternVerdict check_pattern(const SharedBytes& bytes, const ArenaDescription* arena);

/// "G6PT, 2x10 panels"
std::string describe_kind(const RecordingInfo& info);

}  // namespace patc
