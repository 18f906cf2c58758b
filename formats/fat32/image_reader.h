// Reads the files in a FAT disk image, whatever wrote it and however damaged it is.
#pragma once

#include <memory>

#include "formats/io/file_tree.h"

namespace patc::fat32 {

bool looks_like_image(const ByteSource& file);

/// Paths match in any letter case. Throws Error that names a kind of disk that it cannot read,
/// such as exFAT or GPT. Damage throws DataError, from whichever call comes upon it.
std::shared_ptr<const FileTree> open_image(SharedBytes image);

}  // namespace patc::fat32
