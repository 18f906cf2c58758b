// The 32-byte entries of a FAT folder, with long names.
#pragma once

#include <string>
#include <vector>

#include "formats/io/byte_source.h"

namespace patc::fat32 {

inline constexpr size_t kEntryBytes = 32;
inline constexpr size_t kMaxFolderBytes = 65536 * kEntryBytes;
/// Padded to the eleven bytes of a short name.
inline constexpr std::string_view kVolumeLabel = "PATSD      ";

struct DirectoryEntry {
  std::string name;  ///< UTF-8.
  bool is_folder = false;
  uint32_t first_cluster = 0;
  uint32_t size = 0;
};

/// In stored order, without deleted entries, labels, "." and "..". A long name that is incomplete,
/// or belongs to another entry, gives way to the short one.
std::vector<DirectoryEntry> decode_directory(std::span<const uint8_t> bytes);

/// Gives every entry a long name. `own_cluster` is 0 for the root, which starts with the label;
/// any other folder is a child of the root. Throws Error on a name that FAT cannot hold.
Bytes encode_directory(const std::vector<DirectoryEntry>& entries, uint32_t own_cluster,
                       uint32_t unix_time_s);

}  // namespace patc::fat32
