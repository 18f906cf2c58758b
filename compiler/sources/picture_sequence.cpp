#include "compiler/sources/picture_sequence.h"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/sources/rasters.h"
#include "formats/io/error.h"

namespace patc {
namespace {

/// The largest colour sample of a picture.
int brightest_sample(const Picture& picture) {
  if (!picture.has_alpha()) {
    return *std::max_element(picture.samples.begin(), picture.samples.end());
  }
  int brightest = 0;
  for (size_t i = 0; i < picture.samples.size(); i += picture.channel_count) {
    const uint16_t* pixel = &picture.samples[i];
    const uint16_t* alpha = pixel + picture.colour_channel_count();
    if (*alpha != 0) brightest = std::max<int>(brightest, *std::max_element(pixel, alpha));
  }
  return brightest;
}

class PictureSource final : public Source {
 public:
  explicit PictureSource(PictureSequence sequence) : sequence_(std::move(sequence)) {}

  int frame_count() const override { return static_cast<int>(sequence_.paths.size()); }

  void draw(int frame, Canvas& canvas) const override {
    const std::string& path = sequence_.paths[frame];
    thread_local Picture picture;
    decode_png(*open_file(path), picture);
    check_picture_size(path, picture.size, sequence_.style.fit,
                       {canvas.width_px(), canvas.height_px()});
    if (sequence_.top_level && brightest_sample(picture) > *sequence_.top_level) {
      throw Error(
          fmt::format("{} holds the value {}, but with 'range: levels' values run from 0 "
                      "to {}; use 'range: full'",
                      path, brightest_sample(picture), *sequence_.top_level));
    }
    Raster raster = raster_of(picture);
    raster.full_sample = sequence_.top_level.value_or(raster.full_sample);
    paint_raster(raster, sequence_.style, canvas);
  }

 private:
  PictureSequence sequence_;
};

}  // namespace

void check_picture_size(const std::string& path, PictureSize size, Fit fit, PictureSize display) {
  if (fit != Fit::kExact || size == display) return;
  throw Error(
      fmt::format("{} is {}x{}, but the display is {}x{}; resize it, or set 'fit' to "
                  "stretch, contain or cover",
                  path, size.width_px, size.height_px, display.width_px, display.height_px));
}

PictureSize kept_sprite_size(PictureSize size, const Display& display) {
  const int longest_px = std::max({512, display.width_px, display.height_px});
  return {std::min(size.width_px, longest_px), std::min(size.height_px, longest_px)};
}

bool seems_to_hold_levels(const std::vector<std::string>& paths) {
  constexpr int kTopLevel = 15;
  Picture picture;
  int brightest = 0;
  for (size_t i = 0; i < paths.size(); ++i) {
    // A movie that fades in is dark at its start, so begin in the middle.
    decode_png(*open_file(paths[(i + paths.size() / 2) % paths.size()]), picture);
    brightest = std::max(brightest, brightest_sample(picture));
    if (picture.max_sample <= kTopLevel || brightest > kTopLevel) return false;
  }
  return brightest > 0;
}

SharedSource make_picture_source(PictureSequence sequence) {
  return std::make_shared<PictureSource>(std::move(sequence));
}

}  // namespace patc
