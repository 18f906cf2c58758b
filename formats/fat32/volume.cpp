#include "formats/fat32/volume.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "formats/core/endian.h"
#include "formats/fat32/directory.h"
#include "formats/fat32/structures.h"
#include "formats/io/error.h"

namespace patc::fat32 {
namespace {

[[noreturn]] void refuse_kind(const ByteSource& image, std::string_view what) {
  throw Error(
      fmt::format("{} {}, but a controller needs FAT32 in an MBR partition", image.name(), what));
}

Sector read_first_sector(const ByteSource& image, uint64_t offset) {
  Sector sector;
  image.read(offset, sector);
  const std::string_view system(reinterpret_cast<const char*>(&sector[boot::kSystemName]), 8);
  if (system == "EXFAT   ") refuse_kind(image, "is formatted as exFAT");
  if (system == "NTFS    ") refuse_kind(image, "is formatted as NTFS");
  return sector;
}

bool has_signature(const Sector& sector) {
  return load_le16(&sector[kSignatureOffset]) == kSignature;
}

bool is_boot_sector(const Sector& sector) {
  const uint16_t sector_bytes = load_le16(&sector[boot::kBytesPerSector]);
  return has_signature(sector) && std::has_single_bit(sector_bytes) &&
         sector_bytes >= kSectorBytes && sector_bytes <= 4096 &&
         std::has_single_bit(sector[boot::kSectorsPerCluster]) && sector[boot::kFatCount] > 0 &&
         load_le16(&sector[boot::kReservedSectors]) > 0;
}

/// Where the first partition starts, or 0 if this sector lists none.
uint64_t first_partition_offset(const ByteSource& image, const Sector& sector) {
  uint64_t offset = 0;
  for (int i = mbr::kPartitionCount - 1; i >= 0; --i) {
    const uint8_t* entry = &sector[mbr::kPartitions + i * mbr::kPartitionSize];
    if ((entry[mbr::kStatus] & 0x7F) != 0) return 0;  // This is boot code, not a table.
    if (entry[mbr::kType] == mbr::kTypeGpt) refuse_kind(image, "has a GPT partition table");
    if (entry[mbr::kType] == 0) continue;
    offset = uint64_t{load_le32(entry + mbr::kFirstSector)} * kSectorBytes;
  }
  return offset;
}

Volume read_boot_sector(const ByteSource& image, const Sector& sector, uint64_t start) {
  const auto either_width = [&](size_t narrow, size_t wide) -> uint64_t {
    const uint16_t value = load_le16(&sector[narrow]);
    return value != 0 ? value : load_le32(&sector[wide]);
  };
  const uint64_t sector_bytes = load_le16(&sector[boot::kBytesPerSector]);
  Volume volume;
  volume.fat_offset = start + load_le16(&sector[boot::kReservedSectors]) * sector_bytes;
  volume.fat_bytes = either_width(boot::kFatSectors16, boot::kFatSectors32) * sector_bytes;
  volume.fixed_root_bytes =
      divide_up(load_le16(&sector[boot::kRootEntryCount]) * kEntryBytes, sector_bytes) *
      sector_bytes;
  volume.data_offset =
      volume.fat_offset + sector[boot::kFatCount] * volume.fat_bytes + volume.fixed_root_bytes;
  volume.cluster_bytes = sector[boot::kSectorsPerCluster] * sector_bytes;
  volume.end_offset =
      start + either_width(boot::kSectorCount16, boot::kSectorCount32) * sector_bytes;
  if (volume.end_offset <= volume.data_offset) throw_damaged(image, "it has no room for data");
  volume.cluster_count = (volume.end_offset - volume.data_offset) / volume.cluster_bytes;

  if (load_le16(&sector[boot::kFatSectors16]) == 0) {
    volume.root_cluster = load_le32(&sector[boot::kRootCluster]);
  } else {
    volume.fat_entry_bits = volume.cluster_count < kMinFat16ClusterCount ? 12 : 16;
  }
  if (volume.fat_bytes * 8 / volume.fat_entry_bits <
      uint64_t{volume.cluster_count} + kFirstCluster) {
    throw_damaged(image, "its FAT is too small for its clusters");
  }
  return volume;
}

std::vector<std::string> list_oddities(const Volume& volume, const Sector& sector, uint64_t start) {
  std::vector<std::string> oddities;
  if (start == 0) oddities.emplace_back("it has no partition table");
  if (volume.fat_entry_bits != 32) {
    oddities.push_back(fmt::format("it is formatted as FAT{}", volume.fat_entry_bits));
  } else if (volume.cluster_count < kMinFat32ClusterCount) {
    oddities.push_back(fmt::format("it has {} clusters, and FAT32 needs {}", volume.cluster_count,
                                   kMinFat32ClusterCount));
  }
  if (const int bytes = load_le16(&sector[boot::kBytesPerSector]); bytes != kSectorBytes) {
    oddities.push_back(fmt::format("its sectors have {} bytes, not {}", bytes, kSectorBytes));
  }
  return oddities;
}

}  // namespace

void throw_damaged(const ByteSource& image, const std::string& problem) {
  throw DataError(fmt::format("{} is damaged: {}", image.name(), problem));
}

Volume find_volume(const ByteSource& image) {
  Sector sector = read_first_sector(image, 0);
  if (!has_signature(sector)) {
    throw DataError(image.name() +
                    " is not a card image: it has no partition table or boot sector");
  }
  const uint64_t start = first_partition_offset(image, sector);
  if (start != 0) sector = read_first_sector(image, start);
  if (!is_boot_sector(sector)) throw_damaged(image, "it holds no FAT boot sector");
  Volume volume = read_boot_sector(image, sector, start);
  volume.oddities = list_oddities(volume, sector, start);
  return volume;
}

}  // namespace patc::fat32
