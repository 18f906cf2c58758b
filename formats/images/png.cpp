#include "formats/images/png.h"

#include <fmt/core.h>
#include <png.h>

#include <algorithm>
#include <cstring>

#include "formats/io/error.h"

namespace patc {
namespace {

constexpr size_t kPngSignatureSize = 8;
constexpr size_t kPngSizeEnd = 24;
constexpr uint64_t kMaxPngFileBytes = uint64_t{512} << 20;

// libpng reports errors by longjmp. Only run_guarded's frame and frames without destructors may
// lie between the jump and its target.
template <typename Steps>
bool run_guarded(png_structp png, Steps steps) {
  if (setjmp(png_jmpbuf(png)) != 0) return false;
  steps();
  return true;
}

[[noreturn]] void keep_png_error(png_structp png, png_const_charp message) {
  *static_cast<std::string*>(png_get_error_ptr(png)) = message;
  png_longjmp(png, 1);
}

void ignore_png_warning(png_structp /*png*/, png_const_charp /*message*/) {}

void take_png_bytes(png_structp png, png_bytep out, size_t count) {
  auto& rest = *static_cast<std::span<const uint8_t>*>(png_get_io_ptr(png));
  if (count > rest.size()) png_error(png, "it ends too early");
  std::memcpy(out, rest.data(), count);
  rest = rest.subspan(count);
}

void append_png_bytes(png_structp png, png_bytep bytes, size_t count) {
  auto& file = *static_cast<Bytes*>(png_get_io_ptr(png));
  file.insert(file.end(), bytes, bytes + count);
}

struct PngReader {
  std::string error;
  png_structp png =
      png_create_read_struct(PNG_LIBPNG_VER_STRING, &error, keep_png_error, ignore_png_warning);
  png_infop info = png_create_info_struct(png);
  ~PngReader() { png_destroy_read_struct(&png, &info, nullptr); }
};

struct PngWriter {
  std::string error;
  png_structp png =
      png_create_write_struct(PNG_LIBPNG_VER_STRING, &error, keep_png_error, ignore_png_warning);
  png_infop info = png_create_info_struct(png);
  ~PngWriter() { png_destroy_write_struct(&png, &info); }
};

PictureSize parse_png_size(const ByteSource& png, const Bytes& head) {
  if (head.size() < kPngSizeEnd || png_sig_cmp(head.data(), 0, kPngSignatureSize) != 0) {
    const bool is_jpeg = head.size() > 2 && head[0] == 0xFF && head[1] == 0xD8;
    throw DataError(fmt::format("{} is not a PNG file{}", png.name(),
                                is_jpeg ? ", but a JPEG; save it as PNG" : ""));
  }
  const int64_t width = png_get_uint_32(&head[16]);
  const int64_t height = png_get_uint_32(&head[20]);
  if (width == 0 || height == 0 || width > kMaxPictureSidePx || height > kMaxPictureSidePx ||
      width * height > kMaxPicturePixelCount) {
    throw DataError(fmt::format("{} is {}x{}; the limit is {} pixels a side and {} in all",
                                png.name(), width, height, kMaxPictureSidePx,
                                kMaxPicturePixelCount));
  }
  if (png.size() > kMaxPngFileBytes) {
    throw DataError(
        fmt::format("{} exceeds the limit of {} MiB", png.name(), kMaxPngFileBytes >> 20));
  }
  return {static_cast<int>(width), static_cast<int>(height)};
}

/// Asks for one or two bytes a sample, and returns by how much libpng will have scaled samples.
int request_plain_samples(png_structp png, png_infop info) {
  const int depth = png_get_bit_depth(png, info);
  const bool has_palette = png_get_color_type(png, info) == PNG_COLOR_TYPE_PALETTE;
  png_set_expand(png);
  png_set_interlace_handling(png);
  png_read_update_info(png, info);
  return depth < 8 && !has_palette ? 255 / ((1 << depth) - 1) : 1;
}

std::vector<png_bytep> row_pointers(Bytes& bytes, int row_count) {
  std::vector<png_bytep> rows(row_count);
  const size_t row_bytes = bytes.size() / row_count;
  for (int row = 0; row < row_count; ++row) rows[row] = &bytes[row * row_bytes];
  return rows;
}

}  // namespace

PictureSize read_png_size(const ByteSource& png) {
  return parse_png_size(png, png.head(kPngSizeEnd));
}

void decode_png(const ByteSource& png, Picture& out) {
  if (png.size() > kChunkBytes) read_png_size(png);  // Refuse before reading it all.
  const Bytes file = png.read_all();
  out.size = parse_png_size(png, file);
  std::span<const uint8_t> rest = file;
  PngReader reader;
  const auto run = [&](auto steps) {
    if (!run_guarded(reader.png, steps)) {
      throw DataError(fmt::format("{} is a damaged PNG file: {}", png.name(), reader.error));
    }
  };

  int scale = 1;
  run([&] {
    png_set_read_fn(reader.png, &rest, take_png_bytes);
    // A damaged transparency chunk would otherwise be dropped silently.
    png_set_crc_action(reader.png, PNG_CRC_ERROR_QUIT, PNG_CRC_ERROR_QUIT);
    png_set_keep_unknown_chunks(reader.png, PNG_HANDLE_CHUNK_NEVER, nullptr, -1);
    png_read_info(reader.png, reader.info);
    scale = request_plain_samples(reader.png, reader.info);
  });
  if (png_get_image_width(reader.png, reader.info) != static_cast<uint32_t>(out.size.width_px) ||
      png_get_image_height(reader.png, reader.info) != static_cast<uint32_t>(out.size.height_px)) {
    throw DataError(png.name() + " is a damaged PNG file: it does not start with its header");
  }
  Bytes stored(png_get_rowbytes(reader.png, reader.info) * out.size.height_px);
  std::vector<png_bytep> rows = row_pointers(stored, out.size.height_px);
  run([&] {
    png_read_image(reader.png, rows.data());
    png_read_end(reader.png, nullptr);
  });

  out.channel_count = png_get_channels(reader.png, reader.info);
  if (png_get_bit_depth(reader.png, reader.info) == 16) {
    out.max_sample = 65535;
    out.samples.resize(stored.size() / 2);
    for (size_t i = 0; i < out.samples.size(); ++i) {
      out.samples[i] = png_get_uint_16(&stored[2 * i]);
    }
    return;
  }
  out.max_sample = 255 / scale;
  out.samples.assign(stored.begin(), stored.end());
  if (scale != 1) {
    for (uint16_t& sample : out.samples) sample /= scale;
  }
}

Bytes encode_png(const Picture& picture) {
  constexpr int kColourTypes[] = {PNG_COLOR_TYPE_GRAY, PNG_COLOR_TYPE_GRAY_ALPHA,
                                  PNG_COLOR_TYPE_RGB, PNG_COLOR_TYPE_RGB_ALPHA};
  const int depth = picture.max_sample > 255 ? 16 : 8;
  Bytes stored;
  stored.reserve(picture.samples.size() * depth / 8);
  for (const uint16_t sample : picture.samples) {
    if (depth == 16) stored.push_back(static_cast<uint8_t>(sample >> 8));
    stored.push_back(static_cast<uint8_t>(sample));
  }
  std::vector<png_bytep> rows = row_pointers(stored, picture.size.height_px);

  Bytes file;
  PngWriter writer;
  const bool written = run_guarded(writer.png, [&] {
    png_set_write_fn(writer.png, &file, append_png_bytes, [](png_structp) {});
    png_set_IHDR(writer.png, writer.info, picture.size.width_px, picture.size.height_px, depth,
                 kColourTypes[picture.channel_count - 1], PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_set_rows(writer.png, writer.info, rows.data());
    png_write_png(writer.png, writer.info, PNG_TRANSFORM_IDENTITY, nullptr);
  });
  if (!written) throw Error("cannot encode a PNG file: " + writer.error);
  return file;
}

}  // namespace patc
