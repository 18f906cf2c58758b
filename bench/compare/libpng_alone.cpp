// The baseline for PNG sequences: decodes a folder on one thread, and does nothing with the pixels.
#include <glob.h>
#include <png.h>

#include <cstdio>
#include <string>
#include <vector>

namespace {

/// libpng aborts on a damaged file.
void decode(std::FILE* file, std::vector<png_byte>& pixels, std::vector<png_bytep>& rows) {
  png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr, nullptr);
  png_infop info = png_create_info_struct(png);
  png_init_io(png, file);
  png_read_info(png, info);
  const size_t row_bytes = png_get_rowbytes(png, info);
  rows.resize(png_get_image_height(png, info));
  pixels.resize(rows.size() * row_bytes);
  for (size_t y = 0; y < rows.size(); ++y) rows[y] = &pixels[y * row_bytes];
  png_read_image(png, rows.data());
  png_read_end(png, nullptr);
  png_destroy_read_struct(&png, &info, nullptr);
}

}  // namespace

int main(int argc, char** argv) {
  glob_t found{};
  if (argc != 2 ||
      glob((std::string(argv[1]) + "/*.png").c_str(), GLOB_NOSORT, nullptr, &found) != 0) {
    std::fputs("usage: bench_libpng_alone FOLDER_OF_PNG_FILES\n", stderr);
    return 2;
  }
  std::vector<png_byte> pixels;
  std::vector<png_bytep> rows;
  for (size_t i = 0; i < found.gl_pathc; ++i) {
    std::FILE* file = std::fopen(found.gl_pathv[i], "rb");
    if (file == nullptr) {
      std::perror(found.gl_pathv[i]);
      return 2;
    }
    decode(file, pixels, rows);
    std::fclose(file);
  }
  globfree(&found);
}
