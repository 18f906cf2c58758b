#include "formats/fat32/cluster_chain.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "formats/core/endian.h"
#include "formats/fat32/directory.h"
#include "formats/fat32/structures.h"
#include "formats/io/error.h"

namespace patc::fat32 {
namespace {

/// Reads the first FAT through a small window, since a large card's has many megabytes.
class FatWindow {
 public:
  FatWindow(const ByteSource& image, const Volume& volume) : image_(image), volume_(volume) {}

  /// Nothing at the end of the chain.
  std::optional<uint32_t> next_after(uint32_t cluster) {
    constexpr uint32_t kEndMarkCount = 8;
    const uint64_t bit = uint64_t{cluster} * volume_.fat_entry_bits;
    const uint32_t mask = kEndOfChain & ((uint64_t{1} << volume_.fat_entry_bits) - 1);
    const uint32_t value = load_le32(bytes_at(bit / 8)) >> bit % 8 & mask;
    return value > mask - kEndMarkCount ? std::nullopt : std::optional(value);
  }

 private:
  static constexpr size_t kWindowBytes = 4096;

  /// The window has spare bytes at its end, because a 12-bit entry can straddle two.
  const uint8_t* bytes_at(uint64_t offset) {
    if (const uint64_t start = offset - offset % kWindowBytes; start != start_) {
      const size_t size = std::min<uint64_t>(window_.size(), volume_.fat_bytes - start);
      image_.read(volume_.fat_offset + start, std::span(window_).first(size));
      start_ = start;
    }
    return &window_[offset - start_];
  }

  const ByteSource& image_;
  const Volume& volume_;
  Bytes window_ = Bytes(kWindowBytes + sizeof(uint32_t));
  uint64_t start_ = UINT64_MAX;
};

}  // namespace

ClusterChain::ClusterChain(SharedBytes image, const Volume& volume, const std::string& path,
                           uint32_t first_cluster, std::optional<uint32_t> size)
    : image_(std::move(image)), name_(image_->name() + "/" + path) {
  const auto fail = [&](std::string_view problem) {
    throw_damaged(*image_, fmt::format("the clusters of /{} {}", path, problem));
  };
  FatWindow fat(*image_, volume);
  std::map<uint64_t, uint64_t> visited;  // Where each piece starts and ends in the image.
  std::optional<uint32_t> cluster = first_cluster;
  while (cluster && size_ < size.value_or(kMaxFolderBytes)) {
    if (*cluster < kFirstCluster || *cluster - kFirstCluster >= volume.cluster_count) {
      fail("lead outside the volume or into free space");
    }
    const uint64_t offset =
        volume.data_offset + uint64_t{*cluster - kFirstCluster} * volume.cluster_bytes;
    const auto after = visited.upper_bound(offset);
    if (after != visited.begin() && offset < std::prev(after)->second) fail("form a loop");
    if (pieces_.empty() || pieces_.back().image_offset + pieces_.back().size != offset) {
      pieces_.push_back({size_, offset, 0});
    }
    pieces_.back().size += volume.cluster_bytes;
    size_ += volume.cluster_bytes;
    visited[pieces_.back().image_offset] = offset + volume.cluster_bytes;
    cluster = fat.next_after(*cluster);
  }
  if (size > size_) fail("end before the file does");
  size_ = size.value_or(size_);
}

void ClusterChain::read(uint64_t offset, std::span<uint8_t> out) const {
  if (offset > size_ || out.size() > size_ - offset) throw DataError(name_ + " ends too early");
  while (!out.empty()) {
    const Piece& piece = *(std::ranges::upper_bound(pieces_, offset, {}, &Piece::file_offset) - 1);
    const uint64_t within = offset - piece.file_offset;
    const size_t count = std::min<uint64_t>(out.size(), piece.size - within);
    image_->read(piece.image_offset + within, out.first(count));
    offset += count;
    out = out.subspan(count);
  }
}

}  // namespace patc::fat32
