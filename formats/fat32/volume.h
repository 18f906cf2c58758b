// Finds the FAT volume in a disk image.
#pragma once

#include <string>
#include <vector>

#include "formats/io/byte_source.h"

namespace patc::fat32 {

/// Offsets are in bytes from the start of the image.
struct Volume {
  int fat_entry_bits = 32;  ///< Small cards come formatted with 12 or 16.
  uint64_t fat_offset = 0;
  uint64_t fat_bytes = 0;
  /// FAT32 keeps its root in clusters. The others keep it between the FATs and the data.
  uint32_t root_cluster = 0;
  uint32_t fixed_root_bytes = 0;
  uint64_t data_offset = 0;
  uint32_t cluster_bytes = 0;
  uint32_t cluster_count = 0;
  uint64_t end_offset = 0;
  std::vector<std::string> oddities;
};

/// Takes the first partition, or the whole image if it has no partition table. Throws Error that
/// names any other kind of disk, and DataError if the numbers make no sense.
Volume find_volume(const ByteSource& image);

[[noreturn]] void throw_damaged(const ByteSource& image, const std::string& problem);

}  // namespace patc::fat32
