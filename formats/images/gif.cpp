#include "formats/images/gif.h"

#include <gif_lib.h>

#include <algorithm>
#include <array>
#include <bit>
#include <optional>
#include <unordered_map>
#include <utility>

#include "formats/io/error.h"

namespace patc {
namespace {

constexpr size_t kMaxGifColourCount = 256;

struct IndexedPicture {
  std::vector<GifColorType> palette;
  Bytes indices;
};

int append_gif_bytes(GifFileType* file, const GifByteType* bytes, int count) {
  auto& pending = *static_cast<Bytes*>(file->UserData);
  pending.insert(pending.end(), bytes, bytes + count);
  return count;
}

/// Nothing if there are too many colours even after rounding each channel to `step_count` values.
std::optional<IndexedPicture> index_colours(const Picture& picture, int step_count) {
  std::array<uint8_t, 256> rounded;
  for (int value = 0; value < 256; ++value) {
    rounded[value] = (value * (step_count - 1) + 127) / 255 * 255 / (step_count - 1);
  }
  IndexedPicture indexed;
  std::unordered_map<int, uint8_t> index_of;
  int previous_key = -1;
  uint8_t index = 0;
  for (size_t i = 0; i < picture.samples.size(); i += 3) {
    const uint16_t* pixel = &picture.samples[i];
    const GifColorType colour{rounded[pixel[0]], rounded[pixel[1]], rounded[pixel[2]]};
    const int key = colour.Red << 16 | colour.Green << 8 | colour.Blue;
    if (key != std::exchange(previous_key, key)) {
      const auto [entry, is_new] = index_of.try_emplace(key, indexed.palette.size());
      if (is_new) indexed.palette.push_back(colour);
      if (indexed.palette.size() > kMaxGifColourCount) return std::nullopt;
      index = entry->second;
    }
    indexed.indices.push_back(index);
  }
  return indexed;
}

IndexedPicture index_colours(const Picture& picture) {
  for (const int step_count : {256, 32, 16, 11, 8}) {
    if (auto indexed = index_colours(picture, step_count)) return std::move(*indexed);
  }
  return index_colours(picture, 6).value_or(IndexedPicture());  // Six cubed always fits.
}

}  // namespace

GifWriter::GifWriter(PictureSize size, Sink sink) : size_(size), sink_(std::move(sink)) {
  int error = 0;
  file_ = EGifOpen(&pending_, append_gif_bytes, &error);
  if (file_ == nullptr) throw std::bad_alloc();
  // These only append to memory, so cannot fail.
  constexpr uint8_t kLoopForEver[] = {1, 0, 0};
  EGifSetGifVersion(file_, true);
  EGifPutScreenDesc(file_, size.width_px, size.height_px, 8, 0, nullptr);
  EGifPutExtensionLeader(file_, APPLICATION_EXT_FUNC_CODE);
  EGifPutExtensionBlock(file_, 11, "NETSCAPE2.0");
  EGifPutExtensionBlock(file_, sizeof kLoopForEver, kLoopForEver);
  EGifPutExtensionTrailer(file_);
}

GifWriter::~GifWriter() {
  if (file_ != nullptr) EGifCloseFile(file_, nullptr);
}

void GifWriter::add_frame(const Picture& picture, int duration_centiseconds) {
  const GraphicsControlBlock timing{DISPOSE_DO_NOT, false, duration_centiseconds,
                                    NO_TRANSPARENT_COLOR};
  GifByteType extension[4];
  EGifGCBToExtension(&timing, extension);
  check_and_flush(EGifPutExtension(file_, GRAPHICS_EXT_FUNC_CODE, sizeof extension, extension));

  IndexedPicture indexed = index_colours(picture);
  indexed.palette.resize(std::bit_ceil(std::max<size_t>(2, indexed.palette.size())));
  const ColorMapObject palette{static_cast<int>(indexed.palette.size()),
                               std::countr_zero(indexed.palette.size()), false,
                               indexed.palette.data()};
  check_and_flush(EGifPutImageDesc(file_, 0, 0, size_.width_px, size_.height_px, false, &palette));
  check_and_flush(
      EGifPutLine(file_, indexed.indices.data(), static_cast<int>(indexed.indices.size())));
}

void GifWriter::finish() { check_and_flush(EGifCloseFile(std::exchange(file_, nullptr), nullptr)); }

void GifWriter::check_and_flush(int status) {
  if (status != GIF_OK) throw Error("cannot encode a GIF file");
  sink_(pending_);
  pending_.clear();
}

}  // namespace patc
