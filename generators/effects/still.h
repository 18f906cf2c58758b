#pragma once

#include "generators/canvas/layer.h"

namespace patc {

/// If the layer is still, one that paints it once, when first needed, and from then on copies the
/// pixels that it touched, also when moved around a ring by whole pixels. Otherwise the layer
/// itself. It must always be painted with the same number of channels.
SharedLayer drawn_once(const Display& display, const SharedLayer& layer);

}  // namespace patc
