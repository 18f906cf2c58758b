// Changing which frame of a layer is shown when.
#pragma once

#include <vector>

#include "generators/canvas/layer.h"

namespace patc {

/// Plays the first `frame_count` frames, and then starts again.
SharedLayer with_length(const SharedLayer& layer, int frame_count);

SharedLayer reversed(const SharedLayer& layer);
/// There and back, with neither end shown twice.
SharedLayer bounced(const SharedLayer& layer);
SharedLayer repeated(const SharedLayer& layer, int times);
/// Lasts longer by `extra_frame_count`, and stays on its last frame for good.
SharedLayer held(const SharedLayer& layer, int extra_frame_count);

/// One after another, and then from the start. There is at least one.
SharedLayer make_sequence(std::vector<SharedLayer> parts);

}  // namespace patc
