#include "compiler/card/image_file.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>

#include <algorithm>
#include <cmath>

#include "compiler/files/paths.h"
#include "compiler/text/encoding.h"
#include "compiler/text/number.h"
#include "formats/card/gzip.h"
#include "formats/core/card_rules.h"
#include "formats/io/error.h"

namespace patc {
namespace {

class SparseFileSink final : public ByteSink {
 public:
  explicit SparseFileSink(AtomicFile& file) : file_(file) {}

  void write(std::span<const uint8_t> bytes) override { file_.write(bytes); }
  void write_zeros(uint64_t byte_count) override { file_.skip(byte_count); }

 private:
  AtomicFile& file_;
};

struct FoundDifference : std::exception {};

/// Compares what it is given with a file, and throws FoundDifference as soon as it can.
class ComparingSink final : public ByteSink {
 public:
  explicit ComparingSink(const std::string& path)
      : file_(open_file(path)), for_holes_(::open(path.c_str(), O_RDONLY | O_CLOEXEC)) {}

  void write(std::span<const uint8_t> bytes) override {
    if (!std::ranges::equal(read_next(bytes.size()), bytes)) throw FoundDifference();
  }

  void write_zeros(uint64_t byte_count) override {
    const uint64_t end = offset_ + byte_count;
    if (end > file_->size()) throw FoundDifference();
    while ((offset_ = std::min(end, next_data_offset())) < end) {
      if (!is_all_zeros(read_next(std::min<uint64_t>(kChunkBytes, end - offset_)))) {
        throw FoundDifference();
      }
    }
  }

  bool is_at_end() const { return offset_ == file_->size(); }

 private:
  std::span<const uint8_t> read_next(size_t byte_count) {
    if (byte_count > file_->size() - offset_) throw FoundDifference();
    buffer_.resize(std::max(buffer_.size(), byte_count));
    const auto bytes = std::span(buffer_).first(byte_count);
    file_->read(offset_, bytes);
    offset_ += byte_count;
    return bytes;
  }

  /// Passes over a hole, which may be gigabytes long.
  uint64_t next_data_offset() const {
    const off_t found = ::lseek(for_holes_.get(), static_cast<off_t>(offset_), SEEK_DATA);
    if (found >= 0) return found;
    return errno == ENXIO ? file_->size() : offset_;
  }

  SharedBytes file_;
  FileDescriptor for_holes_;
  uint64_t offset_ = 0;
  Bytes buffer_;
};

void write_image(const std::string& path, const fat32::ImageWriter& image, ByteSink& out) {
  if (!ends_with_ignoring_case(path, ".gz")) return image.write(out);
  GzipWriter gzip(out);
  image.write(gzip);
  gzip.finish();
}

std::optional<double> bytes_in_unit(const std::string& unit) {
  if (unit.empty() || unit == "b") return 1;
  const size_t prefix = std::string_view("kmgt").find(unit[0]);
  const std::string rest = unit.substr(1);
  if (prefix == std::string_view::npos || (!rest.empty() && rest != "ib" && rest != "b")) {
    return std::nullopt;
  }
  return std::pow(rest == "b" ? 1000 : 1024, prefix + 1);
}

}  // namespace

uint64_t parse_image_size(std::string_view text) {
  const std::optional<Quantity> size = parse_quantity(trim(text));
  const std::optional<double> unit = size ? bytes_in_unit(to_lower(size->unit)) : std::nullopt;
  if (!size || !unit || size->value <= 0) {
    throw Error(fmt::format("{} is not a size; write it like 64M, 8G or 7.9GB", quote(text)));
  }
  if (size->unit.empty() && size->value < fat32::kSectorBytes) {
    throw Error(
        fmt::format("a size of {0} would be bytes; add a unit, as in {0}M or {0}G", size->value));
  }
  // Anything beyond the limit is as good as any other, and is refused by the writer.
  const double bytes = std::min(std::round(size->value * *unit), 2.0 * fat32::kMaxImageBytes);
  return static_cast<uint64_t>(bytes) / fat32::kSectorBytes * fat32::kSectorBytes;
}

void check_image_path(const std::string& path) {
  struct stat status {};
  if (path.empty() || path.ends_with('/') ||
      (::stat(path.c_str(), &status) == 0 && !S_ISREG(status.st_mode))) {
    throw Error(
        fmt::format("cannot write an image to {}: it is not a regular file; write CARD.img, and "
                    "flash that to the card",
                    quote(path)));
  }
  // As in `patc card -o *.pat`, where the name of the image has been forgotten.
  if (ends_with_ignoring_case(path, card::kPatternExtension)) {
    throw Error(fmt::format("{} is the name of a pattern; call the image CARD.img", quote(path)));
  }
  for (const char* extension : {".7z", ".bz2", ".xz", ".zip", ".zst"}) {
    if (!ends_with_ignoring_case(path, extension)) continue;
    throw Error(fmt::format("patc does not write {} files; call the image CARD.img or CARD.img.gz",
                            extension));
  }
}

bool holds_image(const std::string& path, const fat32::ImageWriter& image) {
  if (!is_file(path)) return false;
  ComparingSink comparison(path);
  try {
    write_image(path, image, comparison);
  } catch (const FoundDifference&) {
    return false;
  }
  return comparison.is_at_end();
}

std::unique_ptr<AtomicFile> stage_image(const std::string& path, const fat32::ImageWriter& image) {
  make_folder(folder_of(path));
  auto file = std::make_unique<AtomicFile>(path);
  SparseFileSink sink(*file);
  write_image(path, image, sink);
  return file;
}

}  // namespace patc
