// Changing which frame of a source is shown when.
#pragma once

#include "generators/canvas/source.h"

namespace patc {

/// Cuts a source short, or repeats it from its start, to last `frame_count` frames.
SharedSource loop_to_length(SharedSource source, int frame_count);

}  // namespace patc
