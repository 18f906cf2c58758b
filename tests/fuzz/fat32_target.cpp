// An image is many megabytes, nearly all zeros, so an input lists the rest: the size in sectors,
// then any number of blocks, each after its index. Both numbers have 32 bits.
#include <algorithm>
#include <map>

#include "formats/core/endian.h"
#include "formats/fat32/image_reader.h"
#include "formats/fat32/image_writer.h"
#include "formats/io/error.h"
#include "tests/fuzz/targets.h"

namespace patc::fuzz {
namespace {

constexpr size_t kBlockBytes = 64;
constexpr size_t kNumberBytes = 4;

class SparseImage final : public ByteSource, public ByteSink {
 public:
  explicit SparseImage(const Bytes& input = {}) {
    if (input.size() >= kNumberBytes)
      size_ = uint64_t{load_le32(input.data())} * fat32::kSectorBytes;
    for (size_t at = kNumberBytes; at + kNumberBytes + kBlockBytes <= input.size();
         at += kNumberBytes + kBlockBytes) {
      std::copy_n(&input[at + kNumberBytes], kBlockBytes, blocks_[load_le32(&input[at])].begin());
    }
  }

  Bytes as_input() const {
    Bytes input(kNumberBytes);
    store_le32(input.data(), size_ / fat32::kSectorBytes);
    for (const auto& [index, block] : blocks_) {
      input.resize(input.size() + kNumberBytes);
      store_le32(&input[input.size() - kNumberBytes], index);
      input.insert(input.end(), block.begin(), block.end());
    }
    return input;
  }

  const std::string& name() const override { return name_; }
  uint64_t size() const override { return size_; }

  void read(uint64_t offset, std::span<uint8_t> out) const override {
    if (offset > size_ || out.size() > size_ - offset) throw DataError("the input ends too early");
    std::ranges::fill(out, 0);
    for (auto next = blocks_.lower_bound(offset / kBlockBytes);
         next != blocks_.end() && next->first * kBlockBytes < offset + out.size(); ++next) {
      for (uint64_t i = 0; i < kBlockBytes; ++i) {
        const uint64_t at = next->first * kBlockBytes + i - offset;
        if (at < out.size()) out[at] = next->second[i];
      }
    }
  }

  void write(std::span<const uint8_t> bytes) override {
    for (const uint8_t byte : bytes) {
      if (byte != 0) blocks_[size_ / kBlockBytes][size_ % kBlockBytes] = byte;
      ++size_;
    }
  }
  void write_zeros(uint64_t byte_count) override { size_ += byte_count; }

 private:
  std::string name_ = "input";
  uint64_t size_ = 0;
  std::map<uint64_t, std::array<uint8_t, kBlockBytes>> blocks_;
};

void read_stored_file(const FileTree& tree, const std::string& path) {
  const SharedBytes file = tree.open(path);
  require(tree.piece_count(path) > 0 || file->size() == 0, "bytes are stored somewhere");
  const Bytes head = file->head(2048);
  Bytes second_half(head.size() / 2);
  file->read(head.size() - second_half.size(), second_half);
  require(std::equal(second_half.rbegin(), second_half.rend(), head.rbegin()),
          "bytes are the same wherever a read starts");
  if (file->size() > head.size()) file->read(file->size() - second_half.size(), second_half);
}

/// Goes on after damage, as verify does. Folders can form a loop, hence `visits_left`.
bool walk(const FileTree& tree, const std::string& path, bool is_folder, int& visits_left) try {
  if (visits_left-- <= 0) return true;
  if (!is_folder) {
    read_stored_file(tree, path);
    return true;
  }
  bool is_sound = true;
  for (const FileTree::Entry& entry : tree.list(path)) {
    require(!entry.name.empty() && entry.name != ".." && entry.name.find('/') == std::string::npos,
            "a name stays inside its folder");
    is_sound &= walk(tree, path.empty() ? entry.name : path + "/" + entry.name,
                     entry.kind == FileTree::Entry::Kind::kFolder, visits_left);
  }
  return is_sound;
} catch (const Error&) {
  return false;
}

/// With no partition table, and one empty file.
SparseImage small_volume(uint16_t sector_count, uint16_t fat_sectors) {
  namespace boot = fat32::boot;
  Bytes sector(fat32::kSectorBytes);
  store_le16(&sector[boot::kBytesPerSector], fat32::kSectorBytes);
  sector[boot::kSectorsPerCluster] = sector[boot::kReservedSectors] = sector[boot::kFatCount] = 1;
  sector[boot::kRootEntryCount] = 16;
  store_le16(&sector[boot::kSectorCount16], sector_count);
  store_le16(&sector[boot::kFatSectors16], fat_sectors);
  store_le16(&sector[fat32::kSignatureOffset], fat32::kSignature);
  SparseImage image;
  image.write(sector);
  image.write(Bytes(kBlockBytes, 0xFF));
  image.write_zeros(fat_sectors * fat32::kSectorBytes - kBlockBytes);
  image.write(bytes_of("EMPTY   PAT "));
  image.write_zeros(sector_count * fat32::kSectorBytes - image.size());
  return image;
}

}  // namespace

bool run_fat32(const Bytes& input) try {
  const auto image = std::make_shared<SparseImage>(input);
  fat32::looks_like_image(*image);
  const std::shared_ptr<const FileTree> tree = fat32::open_image(image);
  int visits_left = 12;
  const bool is_sound = walk(*tree, "", true, visits_left);
  tree->check_complete();
  return is_sound;
} catch (const Error&) {
  return false;
}

Seeds fat32_seeds() {
  const auto file = [](const char* path, size_t size) {
    Bytes content(size);
    if (size > 0) content.front() = content.back() = 1;
    return fat32::ImageFile{path, size, [=] { return bytes_in_memory(path, content); }};
  };
  SparseImage card;
  fat32::ImageWriter({file("MANIFEST.txt", 10), file("EMPTY", 0),
                      file("patterns/001_a long name, größer.pat", 1500)},
                     std::nullopt, 0)
      .write(card);
  return {card.as_input(), small_volume(100, 1).as_input(), small_volume(5000, 20).as_input()};
}

}  // namespace patc::fuzz
