// For card ports: reads a file by sector number. Seeking through a file system walks its FAT,
// which holds up a large pattern for tens of milliseconds in mid-trial.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>

namespace patc::controller {

inline constexpr uint32_t kSectorSize = 512;

class SectorReader {
 public:
  virtual bool read_sectors(uint32_t first, uint8_t* out, size_t count) = 0;

 protected:
  ~SectorReader() = default;
};

class ExtentMap {
 public:
  static constexpr size_t kMaxExtentCount = 512;

  void clear();
  /// Adds the file's next sectors. Fails if the file is in too many pieces.
  bool append(uint32_t first_sector, uint32_t sector_count);

  /// Fails beyond the sectors that were added.
  bool read(SectorReader& reader, uint32_t offset, uint8_t* out, size_t size);

 private:
  struct Extent {
    uint32_t first_sector = 0;
    uint32_t sector_count = 0;
  };

  /// The rest of the extent from the file's sector `index` on; empty beyond the end.
  Extent locate(uint32_t index) const;
  bool hold_sector(SectorReader& reader, uint32_t sector);

  std::array<Extent, kMaxExtentCount> extents_;
  size_t extent_count_ = 0;
  /// Neighbouring frames share a sector, and reading it again would break the card's streaming.
  std::optional<uint32_t> held_sector_;
  alignas(uint32_t) std::array<uint8_t, kSectorSize> held_bytes_{};
};

}  // namespace patc::controller
