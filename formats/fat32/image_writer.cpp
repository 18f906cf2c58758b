#include "formats/fat32/image_writer.h"

#include <fmt/core.h>
#include <zlib.h>

#include <algorithm>
#include <numeric>

#include "formats/core/endian.h"
#include "formats/fat32/boot_sectors.h"
#include "formats/io/error.h"
#include "formats/io/file_version.h"

namespace patc::fat32 {
namespace {

/// The controller rewrites the manifests, and people upload a pattern or two.
constexpr uint64_t kMinSpareBytes = 8 * kMebibyte;
constexpr int kSpareShareDivisor = 8;

/// The used start of the FAT. Each item is one chain of neighbouring clusters.
Bytes make_fat(const std::vector<uint32_t>& first_clusters) {
  Bytes fat(first_clusters.back() * sizeof(uint32_t));
  const auto set = [&](size_t cluster, uint32_t next) {
    store_le32(&fat[cluster * sizeof(uint32_t)], next);
  };
  for (uint32_t cluster = 0; cluster < first_clusters.back(); ++cluster) set(cluster, cluster + 1);
  // This also marks entry 1, which says that the volume is clean.
  for (const uint32_t first : first_clusters) set(first - 1, kEndOfChain);
  set(0, (kEndOfChain & ~0xFFU) | kFixedMedia);
  return fat;
}

}  // namespace

ImageWriter::ImageWriter(std::vector<ImageFile> files, std::optional<uint64_t> image_bytes,
                         uint32_t unix_time_s)
    : files_(std::move(files)), unix_time_s_(unix_time_s) {
  for (size_t i = 0; i < files_.size(); ++i) {
    const std::string& path = files_[i].path;
    if (files_[i].size > UINT32_MAX) throw Error(path + " is too large: FAT32 files end at 4 GiB");
    const std::string name =
        path.substr(0, path.find('/') == std::string::npos ? 0 : path.find('/'));
    auto folder = std::ranges::find(folders_, name, &Folder::name);
    if (folder == folders_.end()) folder = folders_.insert(folder, {name, {}});
    folder->file_indices.push_back(i);
  }
  // A folder's size does not depend on where things are.
  const std::vector<uint32_t> anywhere(folders_.size() + files_.size() + 1, kFirstCluster);
  for (const Bytes& folder : encode_folders(anywhere)) item_sizes_.push_back(folder.size());
  for (const ImageFile& file : files_) item_sizes_.push_back(file.size);

  if (!image_bytes) {
    geometry_ = smallest_geometry(std::max(kMinSpareBytes, content_bytes() / kSpareShareDivisor));
  } else if (*image_bytes > kMaxImageBytes) {
    throw Error("an image must be smaller than 2T, where MBR partitions end");
  } else if (const auto geometry = geometry_if_fitting(*image_bytes, 0)) {
    geometry_ = *geometry;
  } else {
    throw Error(fmt::format(
        "the files do not fit in a FAT32 image of {} bytes; the smallest that holds them is {}M",
        *image_bytes, smallest_geometry(0).image_bytes / kMebibyte));
  }
}

uint64_t ImageWriter::content_bytes() const {
  return std::accumulate(item_sizes_.begin(), item_sizes_.end(), uint64_t{0});
}

std::optional<Geometry> ImageWriter::geometry_if_fitting(uint64_t image_bytes,
                                                         uint64_t spare_bytes) const {
  const std::optional<Geometry> geometry = geometry_for(image_bytes);
  if (!geometry) return std::nullopt;
  uint64_t cluster_count = divide_up(spare_bytes, geometry->cluster_bytes());
  for (const uint64_t size : item_sizes_) {
    cluster_count += divide_up(size, geometry->cluster_bytes());
  }
  return cluster_count <= geometry->cluster_count ? geometry : std::nullopt;
}

Geometry ImageWriter::smallest_geometry(uint64_t spare_bytes) const {
  for (uint64_t size = divide_up(content_bytes() + spare_bytes, kMebibyte) * kMebibyte;
       size <= kMaxImageBytes; size += kMebibyte) {
    if (const auto geometry = geometry_if_fitting(size, spare_bytes)) return *geometry;
  }
  throw Error("the files do not fit in any FAT32 image");
}

std::vector<uint32_t> ImageWriter::allocate(uint32_t cluster_bytes) const {
  std::vector<uint32_t> first_clusters = {kFirstCluster};
  for (const uint64_t size : item_sizes_) {
    first_clusters.push_back(first_clusters.back() + divide_up(size, cluster_bytes));
  }
  return first_clusters;
}

std::vector<Bytes> ImageWriter::encode_folders(const std::vector<uint32_t>& first_clusters) const {
  std::vector<Bytes> encoded;
  for (size_t i = 0; i < folders_.size(); ++i) {
    const bool is_root = i == 0;
    std::vector<DirectoryEntry> entries;
    for (size_t child = 1; is_root && child < folders_.size(); ++child) {
      entries.push_back({folders_[child].name, true, first_clusters[child], 0});
    }
    for (const size_t index : folders_[i].file_indices) {
      const ImageFile& file = files_[index];
      entries.push_back({file.path.substr(file.path.find('/') + 1), false,
                         file.size > 0 ? first_clusters[folders_.size() + index] : 0,
                         static_cast<uint32_t>(file.size)});
    }
    encoded.push_back(encode_directory(entries, is_root ? 0 : first_clusters[i], unix_time_s_));
  }
  return encoded;
}

// Systems tell volumes apart by it, so it should differ between sets, yet not between runs.
uint32_t ImageWriter::serial() const {
  std::string listing = std::to_string(unix_time_s_);
  for (const ImageFile& file : files_) listing += fmt::format("\n{} {}", file.path, file.size);
  return crc32_z(0, reinterpret_cast<const uint8_t*>(listing.data()), listing.size());
}

void ImageWriter::write(ByteSink& out) const {
  const uint32_t cluster_bytes = geometry_.cluster_bytes();
  const std::vector<uint32_t> first_clusters = allocate(cluster_bytes);
  const uint32_t used_count = first_clusters.back() - kFirstCluster;
  write_boot_sectors(geometry_, used_count, serial(), out);

  const Bytes fat = make_fat(first_clusters);
  const uint64_t fat_bytes = uint64_t{geometry_.fat_sectors} * kSectorBytes;
  for (int copy = 0; copy < kFatCount; ++copy) {
    out.write(fat);
    out.write_zeros(fat_bytes - fat.size());
  }

  const auto fill_cluster = [&](uint64_t size) { out.write_zeros(-size % cluster_bytes); };
  for (const Bytes& folder : encode_folders(first_clusters)) {
    out.write(folder);
    fill_cluster(folder.size());
  }
  for (const ImageFile& file : files_) {
    const SharedBytes bytes = file.open();
    if (bytes->size() != file.size) throw_changed_while_read(bytes->name());
    for_each_chunk(*bytes, [&](std::span<const uint8_t> chunk) { out.write(chunk); });
    fill_cluster(file.size);
  }

  const uint64_t data_offset =
      uint64_t{geometry_.first_sector + geometry_.reserved_sectors} * kSectorBytes +
      kFatCount * fat_bytes;
  out.write_zeros(geometry_.image_bytes - data_offset - uint64_t{used_count} * cluster_bytes);
}

}  // namespace patc::fat32
