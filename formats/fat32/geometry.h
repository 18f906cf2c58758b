// How an image of a given size is divided up.
#pragma once

#include <cstdint>
#include <optional>

#include "formats/fat32/structures.h"

namespace patc::fat32 {

inline constexpr uint64_t kMebibyte = uint64_t{1} << 20;
/// A partition table counts sectors in 32 bits.
inline constexpr uint64_t kMaxImageBytes = uint64_t{UINT32_MAX} * kSectorBytes;
inline constexpr int kFatCount = 2;
/// Made up, as on any card. Some tools want a volume to be a whole number of tracks.
inline constexpr uint32_t kSectorsPerTrack = 32;
inline constexpr uint32_t kHeadCount = 64;

struct Geometry {
  uint64_t image_bytes = 0;
  uint32_t first_sector = 0;
  /// The rest describes the partition.
  uint32_t sector_count = 0;
  uint32_t reserved_sectors = 0;
  uint32_t fat_sectors = 0;
  uint32_t sectors_per_cluster = 0;
  uint32_t cluster_count = 0;

  uint32_t cluster_bytes() const { return sectors_per_cluster * kSectorBytes; }
};

/// Has the clusters that SD cards of that size come with, or the largest that leave enough of them
/// for FAT32. Nothing if the size is too small for FAT32, or over kMaxImageBytes.
std::optional<Geometry> geometry_for(uint64_t image_bytes);

}  // namespace patc::fat32
