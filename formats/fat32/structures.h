// Where things are in a partition table and a FAT boot sector. Offsets are in bytes.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace patc::fat32 {

inline constexpr uint32_t kSectorBytes = 512;
using Sector = std::array<uint8_t, kSectorBytes>;

/// Partition tables, boot sectors and information sectors all end in it.
inline constexpr uint16_t kSignature = 0xAA55;
inline constexpr size_t kSignatureOffset = 510;

inline constexpr uint32_t kFirstCluster = 2;
/// The number of clusters alone tells FAT12, FAT16 and FAT32 apart.
inline constexpr uint32_t kMinFat16ClusterCount = 4085;
inline constexpr uint32_t kMinFat32ClusterCount = 65525;
inline constexpr uint32_t kEndOfChain = 0x0FFFFFFF;
inline constexpr uint8_t kFixedMedia = 0xF8;

namespace mbr {
inline constexpr size_t kDiskId = 440;
inline constexpr size_t kPartitions = 446;
inline constexpr size_t kPartitionSize = 16;
inline constexpr int kPartitionCount = 4;

/// Within a partition's entry.
inline constexpr size_t kStatus = 0;
inline constexpr size_t kFirstChs = 1;
inline constexpr size_t kType = 4;
inline constexpr size_t kLastChs = 5;
inline constexpr size_t kFirstSector = 8;
inline constexpr size_t kSectorCount = 12;

inline constexpr uint8_t kTypeFat32Lba = 0x0C;
inline constexpr uint8_t kTypeGpt = 0xEE;
}  // namespace mbr

namespace boot {
inline constexpr size_t kSystemName = 3;
inline constexpr size_t kBytesPerSector = 11;
inline constexpr size_t kSectorsPerCluster = 13;
inline constexpr size_t kReservedSectors = 14;
inline constexpr size_t kFatCount = 16;
inline constexpr size_t kRootEntryCount = 17;
inline constexpr size_t kSectorCount16 = 19;
inline constexpr size_t kMedia = 21;
inline constexpr size_t kFatSectors16 = 22;
inline constexpr size_t kSectorsPerTrack = 24;
inline constexpr size_t kHeadCount = 26;
inline constexpr size_t kHiddenSectors = 28;
inline constexpr size_t kSectorCount32 = 32;
inline constexpr size_t kFatSectors32 = 36;
inline constexpr size_t kRootCluster = 44;
inline constexpr size_t kInfoSector = 48;
inline constexpr size_t kBackupSector = 50;
inline constexpr size_t kDriveNumber = 64;
inline constexpr size_t kExtendedSignature = 66;
inline constexpr size_t kVolumeId = 67;
inline constexpr size_t kLabel = 71;
inline constexpr size_t kTypeName = 82;
inline constexpr size_t kCode = 90;
}  // namespace boot

namespace info {
inline constexpr uint32_t kLeadMagic = 0x41615252;
inline constexpr uint32_t kMagic = 0x61417272;
inline constexpr size_t kMagicOffset = 484;
inline constexpr size_t kFreeClusterCount = 488;
inline constexpr size_t kLastUsedCluster = 492;
}  // namespace info

constexpr uint64_t divide_up(uint64_t value, uint64_t unit) { return (value + unit - 1) / unit; }

}  // namespace patc::fat32
