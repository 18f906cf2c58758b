// Showing a layer in part of the display only. A mask is any layer: it is painted in grey over
// black, and its intensity says how much shows.
#pragma once

#include <vector>

#include "generators/canvas/layer.h"

namespace patc {

struct MaskPart {
  SharedLayer layer;
  bool is_inverted = false;
};

/// The product of at least one part, as an opaque layer from 0 to 1 for canvases of one channel.
SharedLayer make_mask(const Display& display, std::vector<MaskPart> parts);

/// Shows `inside` where a mask from make_mask() is 1, and `outside`, which may be null, where it is
/// 0.
SharedLayer masked(const Display& display, const SharedLayer& mask, const SharedLayer& inside,
                   const SharedLayer& outside = nullptr);

}  // namespace patc
