// A patch for a photodiode, which tells a recording when each frame was shown.
#pragma once

#include "compiler/keys/fields.h"
#include "generators/canvas/layer.h"

namespace patc {

/// Fields, or nothing for `false`. `true` takes every default.
ValueType sync_type();

/// The picture with the patch on top, as long as before. Throws InputError.
SharedLayer with_sync_patch(const SharedLayer& picture, const Fields& sync, const Display& display);

}  // namespace patc
