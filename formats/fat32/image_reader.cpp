#include "formats/fat32/image_reader.h"

#include <fmt/core.h>

#include <algorithm>

#include "formats/core/ascii.h"
#include "formats/core/endian.h"
#include "formats/fat32/cluster_chain.h"
#include "formats/fat32/directory.h"
#include "formats/fat32/structures.h"
#include "formats/io/error.h"

namespace patc::fat32 {
namespace {

class ImageTree final : public FileTree {
 public:
  explicit ImageTree(SharedBytes image) : image_(std::move(image)), volume_(find_volume(*image_)) {}

  std::vector<Entry> list(const std::string& folder) const override {
    std::vector<Entry> entries;
    for (DirectoryEntry& entry : walk_to(folder)) {
      entries.push_back({std::move(entry.name),
                         entry.is_folder ? Entry::Kind::kFolder : Entry::Kind::kFile, entry.size});
    }
    return entries;
  }

  SharedBytes open(const std::string& path) const override { return open_chain(path); }

  size_t piece_count(const std::string& path) const override {
    return open_chain(path)->piece_count();
  }

  std::vector<std::string> oddities() const override { return volume_.oddities; }

  void check_complete() const override {
    if (const uint64_t size = image_->size(); size < volume_.end_offset) {
      throw DataError(fmt::format("{} is cut short: it has {} bytes of {}", image_->name(), size,
                                  volume_.end_offset));
    }
  }

 private:
  std::vector<DirectoryEntry> read_folder(const std::string& path, uint32_t cluster) const {
    const Bytes bytes = ClusterChain(image_, volume_, path, cluster, std::nullopt).read_all();
    return decode(bytes);
  }

  std::vector<DirectoryEntry> read_root() const {
    if (volume_.fat_entry_bits == 32) return read_folder("", volume_.root_cluster);
    Bytes bytes(volume_.fixed_root_bytes);
    image_->read(volume_.data_offset - bytes.size(), bytes);
    return decode(bytes);
  }

  std::vector<DirectoryEntry> decode(const Bytes& bytes) const {
    std::vector<DirectoryEntry> entries = decode_directory(bytes);
    for (DirectoryEntry& entry : entries) {
      // Callers make paths of these names.
      if (entry.name.empty() || entry.name == "." || entry.name == ".." ||
          entry.name.find_first_of(std::string_view("/\0", 2)) != std::string::npos) {
        throw_damaged(*image_, "a folder lists a name that no file can have");
      }
      if (volume_.fat_entry_bits != 32) entry.first_cluster &= 0xFFFF;
    }
    return entries;
  }

  std::vector<DirectoryEntry> walk_to(const std::string& folder) const {
    return folder.empty() ? read_root() : read_folder(folder, find(folder, true).first_cluster);
  }

  DirectoryEntry find(const std::string& path, bool is_folder) const {
    const size_t slash = path.rfind('/');
    const std::string name = path.substr(slash + 1);
    const auto entries = walk_to(slash == std::string::npos ? "" : path.substr(0, slash));
    const auto found = std::ranges::find_if(entries, [&](const DirectoryEntry& entry) {
      return entry.is_folder == is_folder && equals_ignoring_case(entry.name, name);
    });
    if (found == entries.end()) throw Error(fmt::format("{} has no /{}", image_->name(), path));
    return *found;
  }

  std::shared_ptr<const ClusterChain> open_chain(const std::string& path) const {
    const DirectoryEntry file = find(path, false);
    return std::make_shared<ClusterChain>(image_, volume_, path, file.first_cluster, file.size);
  }

  SharedBytes image_;
  Volume volume_;
};

}  // namespace

bool looks_like_image(const ByteSource& file) {
  // A pattern could have the signature by chance, but hardly a whole number of sectors as well.
  if (file.size() == 0 || file.size() % kSectorBytes != 0) return false;
  return load_le16(&file.head(kSectorBytes)[kSignatureOffset]) == kSignature;
}

std::shared_ptr<const FileTree> open_image(SharedBytes image) {
  return std::make_shared<ImageTree>(std::move(image));
}

}  // namespace patc::fat32
