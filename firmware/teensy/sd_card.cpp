#include "firmware/teensy/sd_card.h"

#include "firmware/teensy/watchdog.h"
#include "formats/core/g6_messages.h"

namespace patc::teensy {
namespace {

constexpr uint32_t kFirstDataCluster = 2;

/// "/folder/name" as a C string.
class PathText {
 public:
  explicit PathText(const controller::CardPath& path, std::string_view suffix = "") {
    for (const std::string_view part : {path.folder, path.name}) {
      if (!part.empty()) text_.text("/").text(part);
    }
    text_.text(suffix).u8(0);
  }
  const char* c_str() const { return text_.view().text().data(); }

 private:
  g6::Message text_;
};

}  // namespace

bool SdSlot::mount() { return volume_.begin(SdioConfig(FIFO_SDIO)); }

void SdSlot::list_patterns(controller::NameVisitor& visitor) {
  FsFile folder = volume_.open(PathText(controller::pattern_path("")).c_str());
  // Room for any name, so that a long one is never cut down to one that would be listed.
  static char name[3 * FAT_MAX_LFN_LENGTH + 1];
  for (FsFile entry; entry.openNext(&folder); entry.close()) {
    if (entry.isFile() && entry.getName(name, sizeof name) > 0) visitor.visit(name);
    watchdog::feed();
  }
}

bool SdSlot::exists(const CardPath& path) { return volume_.exists(PathText(path).c_str()); }

std::optional<uint32_t> SdSlot::open(Slot slot, const CardPath& path) {
  close(slot);
  FsFile& file = file_in(slot);
  if (!file.open(&volume_, PathText(path).c_str(), O_RDONLY) || !file.isFile() ||
      file.fileSize() > UINT32_MAX) {
    file.close();
    return std::nullopt;
  }
  if (slot == Slot::kPlayback) is_playback_mapped_ = map_extents(file);
  return static_cast<uint32_t>(file.fileSize());
}

bool SdSlot::map_extents(FsFile& file) {
  playback_extents_.clear();
  const uint32_t cluster_sectors = volume_.sectorsPerCluster();
  const uint32_t cluster_size = cluster_sectors * controller::kSectorSize;
  // A position belongs to the cluster of the byte before it. Each seek follows one link.
  for (uint64_t position = 1; position <= file.fileSize(); position += cluster_size) {
    if (!file.seekSet(position)) return false;
    fspos_t place;
    file.fgetpos(&place);
    const uint32_t sector =
        volume_.dataStartSector() + (place.cluster - kFirstDataCluster) * cluster_sectors;
    if (!playback_extents_.append(sector, cluster_sectors)) return false;
  }
  return true;
}

bool SdSlot::read_sectors(uint32_t first, uint8_t* out, size_t count) {
  return volume_.card()->readSectors(first, out, count);
}

bool SdSlot::read(Slot slot, uint32_t offset, uint8_t* out, size_t size) {
  FsFile& file = file_in(slot);
  if (uint64_t{offset} + size > file.fileSize()) return false;
  if (slot == Slot::kPlayback && is_playback_mapped_) {
    return playback_extents_.read(*this, offset, out, size);
  }
  return file.seekSet(offset) && file.read(out, size) == static_cast<int>(size);
}

bool SdSlot::make_folder(std::string_view folder) {
  return folder.empty() || exists({folder, ""}) || volume_.mkdir(PathText({folder, ""}).c_str());
}

bool SdSlot::create(Slot slot, const CardPath& path, uint32_t size) {
  close(slot);
  FsFile& file = file_in(slot);
  if (!make_folder(path.folder) ||
      !file.open(&volume_, PathText(path).c_str(), O_WRONLY | O_CREAT | O_TRUNC)) {
    return false;
  }
  // Looking for one free piece may read the whole FAT. Without one, several will do.
  watchdog::arm(watchdog::kLongestTimeoutS);
  if (size > 0) file.preAllocate(size);
  watchdog::arm(watchdog::kUsualTimeoutS);
  return true;
}

bool SdSlot::append(Slot slot, ByteView bytes) {
  return file_in(slot).write(bytes.data, bytes.size) == bytes.size;
}

bool SdSlot::close(Slot slot) { return !file_in(slot).isOpen() || file_in(slot).close(); }

bool SdSlot::rename(const CardPath& from, const CardPath& to) {
  if (!exists(from) || !make_folder(to.folder)) return false;
  const PathText target(to);
  const PathText aside(to, ".replaced");
  const bool replaces = exists(to);
  if (replaces) {
    volume_.remove(aside.c_str());
    if (!volume_.rename(target.c_str(), aside.c_str())) return false;
  }
  const bool is_renamed = volume_.rename(PathText(from).c_str(), target.c_str());
  if (replaces && is_renamed) volume_.remove(aside.c_str());
  if (replaces && !is_renamed) volume_.rename(aside.c_str(), target.c_str());
  return is_renamed;
}

bool SdSlot::remove(const CardPath& path) { return volume_.remove(PathText(path).c_str()); }

bool SdSlot::format() {
  if (!volume_.cardBegin(SdioConfig(FIFO_SDIO))) return false;
  watchdog::arm(watchdog::kLongestTimeoutS);
  // Given no printer, the formatter keeps its progress text off the USB link.
  alignas(uint32_t) uint8_t sector[controller::kSectorSize];
  const bool is_formatted = FsFormatter().format(volume_.card(), sector, nullptr);
  watchdog::arm(watchdog::kUsualTimeoutS);
  return is_formatted && mount();
}

}  // namespace patc::teensy
