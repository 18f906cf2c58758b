#pragma once

#include <vector>

#include "compiler/keys/fields.h"
#include "generators/effects/mask.h"

namespace patc {

/// The masks of a pattern, which multiply. With none, everything shows.
struct Mask {
  std::vector<Fields> parts;

  MaskWeights weights(const Display& display, int sample_count) const;
};

/// Mask
ValueType mask_type();

}  // namespace patc
