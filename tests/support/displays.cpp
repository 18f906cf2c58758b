#include "tests/support/displays.h"

#include "formats/images/png.h"

namespace patc::test {

SampleAt scrambled(int max_sample, int seed) {
  return [=](int x, int y, int colour) {
    uint32_t hash = ((seed * 1021U + y) * 1031U + x) * 3U + colour + 1;
    for (int round = 0; round < 2; ++round) hash = (hash ^ hash >> 15) * 2654435761U;
    return static_cast<int>((hash >> 8) % (max_sample + 1));
  };
}

Bytes make_colour_png(int width_px, int height_px, const SampleAt& sample_at, int max_sample) {
  Picture picture{{width_px, height_px}, 3, max_sample};
  for (int i = 0; i < width_px * height_px * 3; ++i) {
    picture.samples.push_back(sample_at(i / 3 % width_px, i / 3 / width_px, i % 3));
  }
  return encode_png(picture);
}

std::string on_display(std::string_view display, std::string_view pattern_keys) {
  return "display: " + std::string(display) + "\npatterns:\n  - {name: a, " +
         std::string(pattern_keys) + "}\n";
}

}  // namespace patc::test
