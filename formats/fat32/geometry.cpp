#include "formats/fat32/geometry.h"

namespace patc::fat32 {
namespace {

constexpr uint64_t kLargestSdhcBytes = 32768 * kMebibyte;
constexpr uint32_t kSdhcSectorsPerCluster = 64;
constexpr uint32_t kSdxcSectorsPerCluster = 128;
constexpr uint32_t kMinReservedSectors = 32;
/// Drivers disagree by a few clusters on where FAT16 ends.
constexpr uint32_t kSafeClusterCount = kMinFat32ClusterCount + 8;

std::optional<Geometry> geometry_with(uint64_t image_bytes, uint32_t sectors_per_cluster) {
  // The partition and its data start on a boundary: a card's erase block where the image is the
  // size of a card, and the customary 1 MiB where it is meant to be small.
  const uint32_t boundary =
      (sectors_per_cluster >= kSdhcSectorsPerCluster ? 4 : 1) * kMebibyte / kSectorBytes;
  const uint32_t total_sectors = image_bytes / kSectorBytes / kSectorsPerTrack * kSectorsPerTrack;
  if (total_sectors < boundary + kSafeClusterCount * sectors_per_cluster) return std::nullopt;

  Geometry geometry{.image_bytes = image_bytes,
                    .first_sector = boundary,
                    .sector_count = total_sectors - boundary,
                    .sectors_per_cluster = sectors_per_cluster};
  const uint64_t fat_entry_count = geometry.sector_count / sectors_per_cluster + kFirstCluster;
  geometry.fat_sectors = divide_up(fat_entry_count * sizeof(uint32_t), kSectorBytes);
  const uint32_t fats = kFatCount * geometry.fat_sectors;
  const uint32_t data_start = divide_up(kMinReservedSectors + fats, boundary) * boundary;
  geometry.reserved_sectors = data_start - fats;
  geometry.cluster_count = (geometry.sector_count - data_start) / sectors_per_cluster;
  return geometry.cluster_count >= kSafeClusterCount ? std::optional(geometry) : std::nullopt;
}

}  // namespace

std::optional<Geometry> geometry_for(uint64_t image_bytes) {
  if (image_bytes > kMaxImageBytes) return std::nullopt;
  for (uint32_t sectors = image_bytes > kLargestSdhcBytes ? kSdxcSectorsPerCluster
                                                          : kSdhcSectorsPerCluster;
       sectors > 0; sectors /= 2) {
    if (const auto geometry = geometry_with(image_bytes, sectors)) return geometry;
  }
  return std::nullopt;
}

}  // namespace patc::fat32
