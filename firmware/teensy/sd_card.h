// The Teensy's own card slot, through SdFat.
#pragma once

#include <SdFat.h>

#include "firmware/controller/card.h"
#include "firmware/controller/extent_map.h"

namespace patc::teensy {

class SdSlot final : public controller::Card, private controller::SectorReader {
 public:
  using CardPath = controller::CardPath;
  using Slot = controller::Slot;

  bool mount() override;
  void list_patterns(controller::NameVisitor& visitor) override;
  bool exists(const CardPath& path) override;
  std::optional<uint32_t> open(Slot slot, const CardPath& path) override;
  bool read(Slot slot, uint32_t offset, uint8_t* out, size_t size) override;
  bool create(Slot slot, const CardPath& path, uint32_t size) override;
  bool append(Slot slot, ByteView bytes) override;
  bool close(Slot slot) override;
  /// FAT cannot replace a file in one step, so the old one is NAME.replaced for a moment.
  bool rename(const CardPath& from, const CardPath& to) override;
  bool remove(const CardPath& path) override;
  bool format() override;

 private:
  FsFile& file_in(Slot slot) { return files_[static_cast<size_t>(slot)]; }
  bool make_folder(std::string_view folder);
  bool map_extents(FsFile& file);
  bool read_sectors(uint32_t first, uint8_t* out, size_t count) override;

  SdFs volume_;
  std::array<FsFile, controller::kSlotCount> files_;
  controller::ExtentMap playback_extents_;
  /// A file in more pieces than the map holds is read through the FAT.
  bool is_playback_mapped_ = false;
};

}  // namespace patc::teensy
