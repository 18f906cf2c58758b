#include "formats/fat32/boot_sectors.h"

#include <algorithm>
#include <string_view>

#include "formats/core/endian.h"
#include "formats/fat32/directory.h"

namespace patc::fat32 {
namespace {

constexpr uint16_t kInfoSectorNumber = 1;
constexpr uint16_t kBackupSectorNumber = 6;

Sector signed_sector() {
  Sector sector{};
  store_le16(&sector[kSignatureOffset], kSignature);
  return sector;
}

/// Head, sector and cylinder, which stop at the largest that they can say.
void store_chs(uint8_t* bytes, uint32_t sector) {
  constexpr uint32_t kCylinderSectors = kHeadCount * kSectorsPerTrack;
  sector = std::min(sector, 1024 * kCylinderSectors - 1);
  const uint32_t cylinder = sector / kCylinderSectors;
  bytes[0] = sector / kSectorsPerTrack % kHeadCount;
  bytes[1] = (sector % kSectorsPerTrack + 1) | (cylinder >> 8 << 6);
  bytes[2] = cylinder;
}

Sector make_partition_table(const Geometry& geometry, uint32_t serial) {
  Sector sector = signed_sector();
  store_le32(&sector[mbr::kDiskId], serial);
  uint8_t* entry = &sector[mbr::kPartitions];
  store_chs(entry + mbr::kFirstChs, geometry.first_sector);
  entry[mbr::kType] = mbr::kTypeFat32Lba;
  store_chs(entry + mbr::kLastChs, geometry.first_sector + geometry.sector_count - 1);
  store_le32(entry + mbr::kFirstSector, geometry.first_sector);
  store_le32(entry + mbr::kSectorCount, geometry.sector_count);
  return sector;
}

Sector make_boot_sector(const Geometry& geometry, uint32_t serial) {
  Sector sector = signed_sector();
  const auto put = [&](size_t at, std::string_view text) { std::ranges::copy(text, &sector[at]); };
  put(0, "\xEB\x58\x90");                // A jump to the code, which some systems insist on.
  put(boot::kCode, "\xCD\x18\xEB\xFE");  // Tells a PC to boot from something else.
  put(boot::kSystemName, "MSWIN4.1");    // The name that old drivers are least likely to refuse.
  put(boot::kLabel, kVolumeLabel);
  put(boot::kTypeName, "FAT32   ");
  store_le16(&sector[boot::kBytesPerSector], kSectorBytes);
  sector[boot::kSectorsPerCluster] = geometry.sectors_per_cluster;
  store_le16(&sector[boot::kReservedSectors], geometry.reserved_sectors);
  sector[boot::kFatCount] = kFatCount;
  sector[boot::kMedia] = kFixedMedia;
  store_le16(&sector[boot::kSectorsPerTrack], kSectorsPerTrack);
  store_le16(&sector[boot::kHeadCount], kHeadCount);
  store_le32(&sector[boot::kHiddenSectors], geometry.first_sector);
  store_le32(&sector[boot::kSectorCount32], geometry.sector_count);
  store_le32(&sector[boot::kFatSectors32], geometry.fat_sectors);
  store_le32(&sector[boot::kRootCluster], kFirstCluster);
  store_le16(&sector[boot::kInfoSector], kInfoSectorNumber);
  store_le16(&sector[boot::kBackupSector], kBackupSectorNumber);
  sector[boot::kDriveNumber] = 0x80;        // The first fixed disk.
  sector[boot::kExtendedSignature] = 0x29;  // The id, label and type name are there.
  store_le32(&sector[boot::kVolumeId], serial);
  return sector;
}

Sector make_info_sector(const Geometry& geometry, uint32_t used_cluster_count) {
  Sector sector = signed_sector();
  store_le32(sector.data(), info::kLeadMagic);
  store_le32(&sector[info::kMagicOffset], info::kMagic);
  store_le32(&sector[info::kFreeClusterCount], geometry.cluster_count - used_cluster_count);
  store_le32(&sector[info::kLastUsedCluster], kFirstCluster + used_cluster_count - 1);
  return sector;
}

}  // namespace

void write_boot_sectors(const Geometry& geometry, uint32_t used_cluster_count, uint32_t serial,
                        ByteSink& out) {
  uint64_t next_sector = 0;
  const auto skip_to = [&](uint64_t sector) {
    out.write_zeros((sector - next_sector) * kSectorBytes);
    next_sector = sector;
  };
  const auto write_at = [&](uint64_t number, const Sector& sector) {
    skip_to(number);
    out.write(sector);
    ++next_sector;
  };
  write_at(0, make_partition_table(geometry, serial));
  for (const uint32_t start :
       {geometry.first_sector, geometry.first_sector + kBackupSectorNumber}) {
    write_at(start, make_boot_sector(geometry, serial));
    write_at(start + kInfoSectorNumber, make_info_sector(geometry, used_cluster_count));
  }
  skip_to(geometry.first_sector + geometry.reserved_sectors);
}

}  // namespace patc::fat32
