#include "compiler/diff/frame_pairs.h"

namespace patc {

ScaledReader::ScaledReader(const Recording& recording, int level_count) : recording_(recording) {
  const int64_t own_top = recording.info().level_count - 1;
  if (own_top == level_count - 1) return;
  for (int64_t level = 0; level <= own_top; ++level) {
    scaled_levels_.push_back((2 * level * (level_count - 1) + own_top) / (2 * own_top));
  }
}

const Frame& ScaledReader::read(int frame) {
  if (frame == frame_index_) return frame_;
  const ByteRange range = recording_.frame_range(frame);
  stored_.resize(range.size);
  recording_.bytes().read(range.offset, stored_);
  return decode(frame, stored_);
}

void ScaledReader::check(int frame, std::span<const uint8_t> stored) const {
  FaultList faults;
  recording_.check_frame(frame, stored, faults);
  faults.throw_if_any(recording_.bytes().name());
}

const Frame& ScaledReader::decode(int frame, std::span<const uint8_t> stored) {
  check(frame, stored);
  recording_.decode_frame(stored, frame_);
  frame_index_ = frame;
  if (!scaled_levels_.empty()) {
    for (uint16_t& level : frame_.samples) {
      level = scaled_levels_[std::min<size_t>(level, scaled_levels_.size() - 1)];
    }
  }
  return frame_;
}

bool differ_in_brightness(const Frame& a, const Frame& b) {
  if (a.brightness.empty() || b.brightness.empty()) return false;
  if (a.brightness.size() == b.brightness.size()) return a.brightness != b.brightness;
  const auto [a_min, a_max] = std::ranges::minmax(a.brightness);
  const auto [b_min, b_max] = std::ranges::minmax(b.brightness);
  return a_min != b_min || a_max != b_max;
}

}  // namespace patc
