#include "formats/images/png.h"

#include <gmock/gmock.h>
#include <png.h>

#include "formats/io/error.h"
#include "tests/support/files.h"
#include "tests/support/locations.h"
#include "tests/support/patterns.h"

namespace patc {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

Picture decode(const Bytes& file) {
  Picture picture;
  decode_png(*bytes_in_memory("a.png", file), picture);
  return picture;
}

/// A one-row PNG from bytes already packed as the format stores them. A palette has red, then
/// green; `transparent` is a grey value, or for a palette the alpha of red.
Bytes pack_png(int colour_type, int depth, int width_px, Bytes row, int interlace,
               std::optional<int> transparent = {}) {
  Bytes file;
  png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr, nullptr);
  png_infop info = png_create_info_struct(png);
  const auto append = [](png_structp writer, png_bytep bytes, size_t count) {
    std::copy_n(bytes, count, std::back_inserter(*static_cast<Bytes*>(png_get_io_ptr(writer))));
  };
  png_set_write_fn(png, &file, append, [](png_structp) {});
  png_set_IHDR(png, info, width_px, 1, depth, colour_type, interlace, 0, 0);
  png_set_gAMA(png, info, 0.3);
  const png_color palette[] = {{255, 0, 0}, {0, 255, 0}};
  if (colour_type == PNG_COLOR_TYPE_PALETTE) png_set_PLTE(png, info, palette, 2);
  if (transparent) {
    const auto alpha = static_cast<png_byte>(*transparent);
    const png_color_16 grey{.gray = static_cast<png_uint_16>(*transparent)};
    png_set_tRNS(png, info, &alpha, 1, &grey);
  }
  png_bytep rows[] = {row.data()};
  png_set_rows(png, info, rows);
  png_write_png(png, info, PNG_TRANSFORM_IDENTITY, nullptr);
  png_destroy_write_struct(&png, &info);
  return file;
}

TEST(Png, KeepsStoredSamplesAtEveryDepth) {
  for (const int interlace : {PNG_INTERLACE_NONE, PNG_INTERLACE_ADAM7}) {
    const auto grey = [&](int depth, const Bytes& row) {
      const Picture picture = decode(pack_png(PNG_COLOR_TYPE_GRAY, depth, 2, row, interlace));
      EXPECT_EQ(picture.max_sample, (1 << depth) - 1);
      return picture.samples;
    };
    EXPECT_THAT(grey(1, {0x40}), ElementsAre(0, 1));
    EXPECT_THAT(grey(2, {0x90}), ElementsAre(2, 1));
    EXPECT_THAT(grey(4, {0x7E}), ElementsAre(7, 14));
    EXPECT_THAT(grey(8, {3, 200}), ElementsAre(3, 200));
    EXPECT_THAT(grey(16, {1, 2, 255, 0}), ElementsAre(0x0102, 0xFF00));
  }
}

TEST(Png, TurnsPalettesAndTransparentColoursIntoAlpha) {
  EXPECT_THAT(decode(pack_png(PNG_COLOR_TYPE_PALETTE, 1, 2, {0x40}, 0, 9)).samples,
              ElementsAre(255, 0, 0, 9, 0, 255, 0, 255));
  EXPECT_THAT(decode(pack_png(PNG_COLOR_TYPE_GRAY, 4, 2, {0x7E}, 0, 7)).samples,
              ElementsAre(7, 0, 14, 15));
}

TEST(Png, ReadsBackWhatItWrites) {
  for (const int max_sample : {255, 65535}) {
    for (int channel_count = 1; channel_count <= 4; ++channel_count) {
      Picture picture{{3, 2}, channel_count, max_sample};
      for (int i = 0; i < 6 * channel_count; ++i) picture.samples.push_back(i * 2741 % max_sample);
      const Picture again = decode(encode_png(picture));
      EXPECT_EQ(again.size, picture.size);
      EXPECT_EQ(again.samples, picture.samples);
    }
  }
}

TEST(Png, RefusesEveryTruncation) {
  const Bytes file = test::make_grey_png(9, 9, [](int, int x, int y) { return x * y; });
  for (size_t size = 0; size < file.size(); ++size) {
    EXPECT_THROW(decode(Bytes(file.begin(), file.begin() + size)), DataError) << size;
  }
}

TEST(Png, RefusesAHugePictureFromItsHeader) {
  Bytes file = test::make_grey_png(1, 1, [](int, int, int) { return 0; });
  png_save_uint_32(&file[16], 16000);
  png_save_uint_32(&file[20], 16000);
  EXPECT_THAT([&] { decode(file); },
              ThrowsMessage<DataError>(HasSubstr("is 16000x16000; the limit")));
}

// libpng's simplified reader is a separate code path with its own transformations. It applies
// gamma, so the comparison uses a copy without the gAMA chunk.
TEST(PngSuite, AgreesWithLibpngsSimplifiedReader) {
  SKIP_WITHOUT_REFERENCE_DATA();
  const auto paths = test::list_paths(test::reference_path("pngsuite"), ".png");
  EXPECT_GE(paths.size(), 50);
  for (const std::string& path : paths) {
    Bytes file = test::read_bytes(path);
    const Picture picture = decode(file);
    const std::string_view tag = "gAMA";
    const auto gamma = std::search(file.begin(), file.end(), tag.begin(), tag.end());
    if (gamma != file.end()) file.erase(gamma - 4, gamma + 12);
    // Each interlaced file has a plain twin, which is a stricter reference.
    const size_t name_start = path.rfind('/') + 1;
    if (path[name_start] == 'i') {
      const std::string twin = std::string(path).erase(name_start, 1);
      EXPECT_EQ(picture.samples, decode(test::read_bytes(twin)).samples) << path;
      continue;
    }

    png_image image{.version = PNG_IMAGE_VERSION};
    ASSERT_TRUE(png_image_begin_read_from_memory(&image, file.data(), file.size()));
    image.format = PNG_FORMAT_RGBA;
    image.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
    Bytes rgba(PNG_IMAGE_SIZE(image));
    ASSERT_TRUE(png_image_finish_read(&image, nullptr, rgba.data(), 0, nullptr));
    for (size_t i = 0; i < rgba.size(); ++i) {
      const uint16_t* pixel = &picture.samples[i / 4 * picture.channel_count];
      int sample = pixel[i % 4 % picture.colour_channel_count()];
      if (i % 4 == 3) {
        sample = picture.has_alpha() ? pixel[picture.channel_count - 1] : picture.max_sample;
      }
      ASSERT_NEAR(255.0 * sample / picture.max_sample, rgba[i], 0.51) << path << " at " << i;
    }
  }
}

}  // namespace
}  // namespace patc
