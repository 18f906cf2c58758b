#pragma once

#include "compiler/keys/key.h"

namespace patc {

/// std::string that is safe as part of a file name on a FAT card, and cannot leave its folder.
ValueType pattern_name_type();

}  // namespace patc
