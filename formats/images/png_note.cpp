#include "formats/images/png_note.h"

#include <png.h>
#include <zlib.h>

#include <algorithm>
#include <array>

#include "formats/io/error.h"

namespace patc {
namespace {

// A chunk is its length, its type, its data and a CRC of those last two.
constexpr size_t kChunkFieldBytes = 4;
constexpr size_t kOffsetAfterImageHeader = 33;
constexpr std::string_view kNoteStart{"tEXtpatc\0", 9};
constexpr size_t kMaxNoteBytes = size_t{1} << 20;

}  // namespace

void add_png_note(Bytes& png, std::string_view text) {
  const std::string body = std::string(kNoteStart).append(text);
  Bytes chunk(body.size() + 2 * kChunkFieldBytes);
  png_save_uint_32(chunk.data(), body.size() - kChunkFieldBytes);
  std::copy(body.begin(), body.end(), &chunk[kChunkFieldBytes]);
  png_save_uint_32(&chunk[kChunkFieldBytes + body.size()],
                   crc32_z(0, &chunk[kChunkFieldBytes], body.size()));
  png.insert(png.begin() + kOffsetAfterImageHeader, chunk.begin(), chunk.end());
}

std::optional<std::string> read_png_note(const ByteSource& png) {
  std::array<uint8_t, kChunkFieldBytes + kNoteStart.size()> head;
  for (uint64_t offset = kOffsetAfterImageHeader; offset + head.size() <= png.size();) {
    png.read(offset, head);
    const uint64_t body_size = kChunkFieldBytes + png_get_uint_32(head.data());
    if (std::equal(kNoteStart.begin(), kNoteStart.end(), &head[kChunkFieldBytes]) &&
        body_size >= kNoteStart.size() && body_size <= kMaxNoteBytes) {
      Bytes body(body_size + kChunkFieldBytes);
      png.read(offset + kChunkFieldBytes, body);
      if (crc32_z(0, body.data(), body_size) != png_get_uint_32(&body[body_size])) {
        throw DataError(png.name() + " is a damaged PNG file: a text chunk fails its CRC");
      }
      return std::string(body.begin() + kNoteStart.size(), body.begin() + body_size);
    }
    offset += body_size + 2 * kChunkFieldBytes;
  }
  return std::nullopt;
}

}  // namespace patc
