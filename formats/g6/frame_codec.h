// Pictures to G6PT frames and back.
#pragma once

#include <span>
#include <vector>

#include "formats/core/g6_pattern.h"
#include "formats/recording/recording.h"

namespace patc::g6 {

/// A picture holds the panel columns in which any panel is present, top row first.
class FrameCodec {
 public:
  /// `omits_absent_panels` is for decoding version 1 files.
  explicit FrameCodec(const Header& header, bool omits_absent_panels = false);

  const Header& header() const { return header_; }
  int width_px() const { return width_px_; }
  int height_px() const { return header_.rows * kPanelSidePx; }

  /// Writes a whole frame of header().frame_size() bytes; absent panels are dark. `levels` has one
  /// byte a pixel, each within the depth. `brightness` has one value, or one a present panel.
  void encode(int frame, std::span<const uint8_t> levels, std::span<const uint8_t> brightness,
              std::span<uint8_t> out) const;

  void decode(std::span<const uint8_t> stored, Frame& out) const;

 private:
  struct PresentPanel {
    size_t pixels_offset;  ///< Of its packed pixels, in the frame.
    size_t first_pixel;    ///< Its top left, in the picture.
  };

  void pack_pixels(std::span<const uint8_t> levels, std::span<uint8_t> out) const;
  void unpack_nibble_pixels(std::span<const uint8_t> stored, std::span<uint16_t> levels) const;
  void unpack_bit_pixels(std::span<const uint8_t> stored, std::span<uint16_t> levels) const;

  Header header_;
  int width_px_ = 0;
  std::vector<PresentPanel> panels_;
};

/// The start of a pattern file.
inline Bytes header_bytes(const Header& header) {
  Bytes bytes(kHeaderSize);
  encode_header(header, bytes.data());
  return bytes;
}

}  // namespace patc::g6
