#include "formats/g4/header.h"

#include <limits>

#include "formats/core/endian.h"

namespace patc::g4 {
namespace {

constexpr uint8_t kSecondFormBit = 0x80;
constexpr int kGenerationShift = 4;

std::optional<Generation> generation_in(uint8_t byte) {
  for (const Generation each : {Generation::kUnspecified, Generation::kG4, Generation::kG41}) {
    if (byte == (kSecondFormBit | static_cast<uint8_t>(each) << kGenerationShift)) return each;
  }
  return std::nullopt;
}

}  // namespace

const Arena* Header::arena() const {
  for (const Arena& known : kArenas) {
    if (arena_id != 0 && known.id == arena_id && known.generation == generation) return &known;
  }
  return nullptr;
}

std::array<uint8_t, kHeaderSize> encode_header(const Header& header) {
  std::array<uint8_t, kHeaderSize> bytes = {0,           0,          0, 0, header.level_count,
                                            header.rows, header.cols};
  store_le16(bytes.data(), header.frames_x);
  if (header.generation) {
    bytes[2] = kSecondFormBit | static_cast<uint8_t>(*header.generation) << kGenerationShift;
    bytes[3] = header.arena_id;
  } else {
    store_le16(&bytes[2], header.frames_y);
  }
  return bytes;
}

std::optional<Header> decode_header(std::span<const uint8_t, kHeaderSize> bytes,
                                    uint64_t file_size) {
  Header header{.frames_x = load_le16(bytes.data()),
                .frames_y = load_le16(&bytes[2]),
                .level_count = bytes[4],
                .rows = bytes[5],
                .cols = bytes[6]};
  // The bit that marks the second form is also set in a first form with 128 frames along Y.
  const std::optional<Generation> generation = generation_in(bytes[2]);
  if (generation && header.frame_offset(header.frame_count()) != file_size) {
    header.frames_y = 1;
    header.generation = generation;
    header.arena_id = bytes[3];
  }
  const bool makes_sense = (header.level_count == 2 || header.level_count == 16) &&
                           header.rows > 0 && header.cols > 0 && header.frame_count() > 0 &&
                           header.frame_count() <= std::numeric_limits<int>::max();
  return makes_sense ? std::optional(header) : std::nullopt;
}

}  // namespace patc::g4
