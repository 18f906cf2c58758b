// Works out what a controller would do with a card.
#pragma once

#include "compiler/verify/pattern_check.h"

namespace patc {

/// `path` is a pattern, a card folder or a card image, and `arena` may be null. Damage is reported,
/// never thrown; Error means that it could not be read, or is none of these.
Verdict check_path(const std::string& path, const ArenaDescription* arena);

/// For the patterns of one card: an NNN_ that is not the id, a name that occurs twice and, with
/// `compares_kinds`, a format or grid unlike that of most others.
void warn_about_numbers_and_kinds(std::vector<PatternVerdict>& patterns, bool compares_kinds);

}  // namespace patc
