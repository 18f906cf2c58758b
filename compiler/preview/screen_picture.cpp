#include "compiler/preview/screen_picture.h"

#include <algorithm>
#include <cmath>

namespace patc {

ScreenReader::ScreenReader(const Recording& recording) : recording_(recording) {
  // G4's stretch value is no measure of light.
  if (recording.info().format.starts_with("G4")) return;
  Bytes stored(recording.frame_range(0).size);
  for (int frame = 0; frame < recording.info().frame_count; ++frame) {
    recording.bytes().read(recording.frame_range(frame).offset, stored);
    recording.decode_frame(stored, frame_);
    if (brightness().empty()) return;
    peak_brightness_ = std::max<int>(peak_brightness_, std::ranges::max(brightness()));
  }
}

Picture ScreenReader::read(int frame) {
  recording_.read_frame(frame, frame_);
  const RecordingInfo& info = recording_.info();
  const int top_level = info.level_count - 1;
  const double dimming =
      peak_brightness_ == 0 ? 1 : 1.0 * std::ranges::max(brightness()) / peak_brightness_;
  std::vector<uint16_t> shades(info.level_count);
  for (int level = 0; level <= top_level; ++level) {
    shades[level] = std::lround(255 * dimming * level / top_level);
  }
  const std::vector<uint16_t>& samples = frame_.samples;
  Picture picture{{info.width_px, info.height_px}, 3};
  picture.samples.resize(samples.size() / info.channel_count * 3);
  uint16_t* out = picture.samples.data();
  for (size_t i = 0; i < samples.size(); i += info.channel_count) {
    const int white = info.channel_count == 4 ? samples[i + 3] : 0;
    for (int channel = 0; channel < 3; ++channel) {
      const int level = samples[i + (info.channel_count == 1 ? 0 : channel)] + white;
      *out++ = shades[std::min(level, top_level)];
    }
  }
  return picture;
}

Picture enlarged(const Picture& picture, int factor) {
  const auto [width_px, height_px] = picture.size;
  Picture result{{width_px * factor, height_px * factor}, 3};
  result.samples.resize(picture.samples.size() * factor * factor);
  uint16_t* out = result.samples.data();
  for (int y = 0; y < result.size.height_px; ++y) {
    const uint16_t* row = &picture.samples[size_t{3} * (y / factor) * width_px];
    for (int x = 0; x < result.size.width_px; ++x) {
      out = std::copy_n(row + 3 * (x / factor), 3, out);
    }
  }
  return result;
}

Picture reduced(const Picture& picture, int factor) {
  const auto [width_px, height_px] = picture.size;
  Picture result{{(width_px + factor - 1) / factor, (height_px + factor - 1) / factor}, 3};
  for (int top = 0; top < height_px; top += factor) {
    for (int left = 0; left < width_px; left += factor) {
      std::array<uint64_t, 3> sums{};
      uint64_t count = 0;
      for (int y = top; y < std::min(top + factor, height_px); ++y) {
        for (int x = left; x < std::min(left + factor, width_px); ++x, ++count) {
          for (int c = 0; c < 3; ++c) sums[c] += picture.samples[3 * (y * width_px + x) + c];
        }
      }
      for (const uint64_t sum : sums) result.samples.push_back((sum + count / 2) / count);
    }
  }
  return result;
}

int factor_to_fill(PictureSize size, PictureSize box) {
  return std::max(1, std::min(box.width_px / size.width_px, box.height_px / size.height_px));
}

std::vector<int> spread_evenly(int count, int wanted) {
  std::vector<int> numbers(std::min(count, wanted));
  const auto gap_count = static_cast<int64_t>(numbers.size()) - 1;
  for (int64_t i = 1; i <= gap_count; ++i) {
    numbers[i] = (i * (count - 1) + gap_count / 2) / gap_count;
  }
  return numbers;
}

}  // namespace patc
