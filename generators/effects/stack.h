// Layers on top of one another.
#pragma once

#include <vector>

#include "generators/canvas/layer.h"
#include "generators/motion/curve.h"

namespace patc {

/// The first is at the bottom. With none, nothing is painted.
SharedLayer make_stack(const Display& display, std::vector<SharedLayer> layers);

/// How a layer's intensity meets that beneath it. Sums are not clipped until the end.
enum class Blend { kNormal, kAdd, kSubtract, kMultiply, kLighten, kDarken, kDifference };

SharedLayer blended(const Display& display, const SharedLayer& layer, Blend blend,
                    const Curve& opacity);

}  // namespace patc
