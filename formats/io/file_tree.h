// Folders of files, on the disk or inside a card image.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "formats/io/byte_source.h"

namespace patc {

/// Paths count from the root, which is "". May be read from several threads at once.
class FileTree {
 public:
  struct Entry {
    enum class Kind { kFile, kFolder, kOther };

    std::string name;
    Kind kind = Kind::kFile;
    uint64_t size = 0;
  };

  virtual ~FileTree() = default;

  /// In stored order inside an image, and in byte-wise order on the disk. Both throw Error.
  virtual std::vector<Entry> list(const std::string& folder) const = 0;
  virtual SharedBytes open(const std::string& path) const = 0;

  /// How many separate runs of clusters hold the file, where that is known.
  virtual size_t piece_count(const std::string& /*path*/) const { return 1; }
  /// Ways in which the volume departs from what controllers expect, as sentences.
  virtual std::vector<std::string> oddities() const { return {}; }
  /// Throws DataError if the volume's end is missing.
  virtual void check_complete() const {}
};

/// Links are followed.
std::shared_ptr<const FileTree> open_folder(std::string path);

}  // namespace patc
