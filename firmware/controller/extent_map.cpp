#include "firmware/controller/extent_map.h"

#include <algorithm>

namespace patc::controller {

void ExtentMap::clear() {
  extent_count_ = 0;
  held_sector_.reset();
}

bool ExtentMap::append(uint32_t first_sector, uint32_t sector_count) {
  if (extent_count_ > 0) {
    Extent& last = extents_[extent_count_ - 1];
    if (last.first_sector + last.sector_count == first_sector) {
      last.sector_count += sector_count;
      return true;
    }
  }
  if (extent_count_ == extents_.size()) return false;
  extents_[extent_count_++] = {first_sector, sector_count};
  return true;
}

ExtentMap::Extent ExtentMap::locate(uint32_t index) const {
  for (size_t i = 0; i < extent_count_; ++i) {
    const Extent& extent = extents_[i];
    if (index < extent.sector_count) {
      return {extent.first_sector + index, extent.sector_count - index};
    }
    index -= extent.sector_count;
  }
  return {};
}

bool ExtentMap::hold_sector(SectorReader& reader, uint32_t sector) {
  if (held_sector_ == sector) return true;
  held_sector_.reset();
  if (!reader.read_sectors(sector, held_bytes_.data(), 1)) return false;
  held_sector_ = sector;
  return true;
}

bool ExtentMap::read(SectorReader& reader, uint32_t offset, uint8_t* out, size_t size) {
  while (size > 0) {
    const Extent rest = locate(offset / kSectorSize);
    if (rest.sector_count == 0) return false;
    const size_t skipped = offset % kSectorSize;
    size_t count = 0;
    if (skipped == 0 && size >= kSectorSize) {
      count = std::min<size_t>(size / kSectorSize, rest.sector_count) * kSectorSize;
      if (!reader.read_sectors(rest.first_sector, out, count / kSectorSize)) return false;
    } else {
      count = std::min<size_t>(size, kSectorSize - skipped);
      if (!hold_sector(reader, rest.first_sector)) return false;
      std::copy_n(held_bytes_.begin() + skipped, count, out);
    }
    offset += count;
    out += count;
    size -= count;
  }
  return true;
}

}  // namespace patc::controller
