// The panels' duty cycle, for a whole pattern or frame by frame.
#pragma once

#include "compiler/set/pattern.h"
#include "compiler/sources/layer_reader.h"

namespace patc {

/// NodePtr, for set_brightness().
ValueType brightness_type();

/// Sets `pattern.brightness` from its key, else from the file that the pattern shows, else from the
/// target. A list or a curve lengthens the picture to match. Throws Error or AlreadyReported.
void set_brightness(ReadLayer& read, const SourceContext& context, Pattern& pattern);

}  // namespace patc
