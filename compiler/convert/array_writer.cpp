#include "compiler/convert/writers.h"
#include "formats/core/endian.h"
#include "formats/numpy/npy_header.h"

namespace patc {
namespace {

class ConvertedArray final : public FileContent {
 public:
  explicit ConvertedArray(const Clip& clip)
      : clip_(clip), element_bytes_(clip.level_count > 256 ? 2 : 1) {}

  Bytes header() const override {
    npy::Header array{.type = {.byte_count = element_bytes_}};
    for (const int size : {clip_.frame_count, clip_.size.height_px, clip_.size.width_px}) {
      array.shape.push_back(size);
    }
    if (clip_.channel_count > 1) array.shape.push_back(clip_.channel_count);
    return npy::encode_header(array);
  }

  int frame_count() const override { return clip_.frame_count; }
  size_t frame_size() const override {
    return size_t{1} * clip_.size.width_px * clip_.size.height_px * clip_.channel_count *
           element_bytes_;
  }

  void produce(int first_frame, std::span<uint8_t> out) const override {
    ScratchCanvas canvas(clip_.size.width_px, clip_.size.height_px, clip_.channel_count);
    uint8_t* next = out.data();
    for (int frame = first_frame; next != out.data() + out.size(); ++frame) {
      clip_.draw(frame, *canvas);
      for (const uint16_t level : to_levels(*canvas, clip_.level_count)) {
        if (element_bytes_ == 1) {
          *next = static_cast<uint8_t>(level);
        } else {
          store_le16(next, level);
        }
        next += element_bytes_;
      }
    }
  }

 private:
  const Clip& clip_;
  int element_bytes_;
};

}  // namespace

void write_array(const Clip& clip, const std::string& path) {
  write_content(ConvertedArray(clip), clip.inputs, path);
}

}  // namespace patc
