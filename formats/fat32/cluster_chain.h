// The bytes of a file or folder, found by following the FAT.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/fat32/volume.h"

namespace patc::fat32 {

class ClusterChain final : public ByteSource {
 public:
  /// A folder has no `size`: it ends with its chain. Throws DataError if the chain loops, leaves
  /// the volume or ends too early.
  ClusterChain(SharedBytes image, const Volume& volume, const std::string& path,
               uint32_t first_cluster, std::optional<uint32_t> size);

  const std::string& name() const override { return name_; }
  uint64_t size() const override { return size_; }
  void read(uint64_t offset, std::span<uint8_t> out) const override;

  size_t piece_count() const { return pieces_.size(); }

 private:
  /// A run of neighbouring clusters, which is read with one call.
  struct Piece {
    uint64_t file_offset = 0;
    uint64_t image_offset = 0;
    uint64_t size = 0;
  };

  SharedBytes image_;
  std::string name_;
  uint64_t size_ = 0;
  std::vector<Piece> pieces_;
};

}  // namespace patc::fat32
