// Animated GIF files that loop for ever.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "formats/images/png.h"

struct GifFileType;

namespace patc {

class GifWriter {
 public:
  using Sink = std::function<void(std::span<const uint8_t>)>;

  /// The sink gets the file piece by piece.
  GifWriter(PictureSize size, Sink sink);
  GifWriter(const GifWriter&) = delete;
  GifWriter& operator=(const GifWriter&) = delete;
  ~GifWriter();

  /// `picture` is 8-bit RGB of the file's size. It is exact if it has at most 256 colours.
  void add_frame(const Picture& picture, int duration_centiseconds);
  void finish();

 private:
  void check_and_flush(int status);

  PictureSize size_;
  Sink sink_;
  Bytes pending_;
  GifFileType* file_ = nullptr;
};

}  // namespace patc
