// The panels' duty cycle, for a whole pattern or frame by frame.
#pragma once

#include "compiler/set/pattern.h"
#include "compiler/sources/source_kind.h"

namespace patc {

/// std::vector<Value> of int
ValueType brightness_type();

/// Sets `pattern.brightness` from its key, else from the file that the pattern shows, else from the
/// target. A list lengthens a still picture to match. Throws InputError.
void set_brightness(Fields& fields, const MadeSource& made, const SourceContext& context,
                    Pattern& pattern);

}  // namespace patc
