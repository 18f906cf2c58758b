// Writes a disk image with an MBR and one FAT32 partition, from its first byte to its last.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "formats/fat32/directory.h"
#include "formats/fat32/geometry.h"
#include "formats/io/byte_sink.h"
#include "formats/io/byte_source.h"

namespace patc::fat32 {

struct ImageFile {
  std::string path;  ///< NAME or FOLDER/NAME.
  uint64_t size = 0;
  /// Called when the file's turn comes, so that few are open at once.
  std::function<SharedBytes()> open;
};

/// Files are listed and stored in the order given, each in one piece.
class ImageWriter {
 public:
  /// Without `image_bytes`, it takes the smallest size that leaves some room to spare. Throws Error
  /// if the files do not fit, or FAT cannot hold their names.
  ImageWriter(std::vector<ImageFile> files, std::optional<uint64_t> image_bytes,
              uint32_t unix_time_s);

  const Geometry& geometry() const { return geometry_; }

  void write(ByteSink& out) const;

 private:
  struct Folder {
    std::string name;
    std::vector<size_t> file_indices;
  };

  /// The folders, the root first, and then the files, take their clusters one after another.
  /// `first_clusters` has where each starts, and then where the next would.
  std::vector<Bytes> encode_folders(const std::vector<uint32_t>& first_clusters) const;
  std::vector<uint32_t> allocate(uint32_t cluster_bytes) const;
  std::optional<Geometry> geometry_if_fitting(uint64_t image_bytes, uint64_t spare_bytes) const;
  Geometry smallest_geometry(uint64_t spare_bytes) const;
  uint64_t content_bytes() const;
  uint32_t serial() const;

  std::vector<ImageFile> files_;
  uint32_t unix_time_s_;
  std::vector<Folder> folders_ = {{}};
  std::vector<uint64_t> item_sizes_;  ///< Of the folders, then the files.
  Geometry geometry_;
};

}  // namespace patc::fat32
