#include "firmware/controller/request_parser.h"

namespace patc::controller {

std::optional<g6::Request> RequestParser::poll(Timeline& time, g6::CommandSet commands) {
  using Kind = g6::Framing::Kind;
  if (!discard_unwanted(time)) return std::nullopt;

  g6::Framing framing = g6::frame_request({buffer_.data(), size_}, commands);
  while (framing.kind == Kind::kIncomplete && framing.size <= buffer_.size()) {
    const size_t count = read(time, size_, framing.size - size_);
    if (count == 0) {
      if (time.now_us() - last_heard_us_ >= patience_us_) size_ = 0;
      return std::nullopt;
    }
    size_ += count;
    framing = g6::frame_request({buffer_.data(), size_}, commands);
  }

  size_ = 0;
  if (framing.kind == Kind::kRequest) return framing.request;
  if (framing.kind != Kind::kPadding) discard_noise(time);
  return std::nullopt;
}

void RequestParser::skip(uint64_t byte_count, uint64_t last_heard_us) {
  skip_count_ = byte_count;
  last_heard_us_ = last_heard_us;
}

void RequestParser::reset() {
  size_ = 0;
  skip_count_ = 0;
  is_in_noise_ = false;
}

bool RequestParser::discard_unwanted(Timeline& time) {
  if (skip_count_ > 0) {
    const size_t count = read(time, 0, std::min<uint64_t>(skip_count_, buffer_.size()));
    skip_count_ -= count;
    if (count == 0 && time.now_us() - last_heard_us_ >= patience_us_) skip_count_ = 0;
    return false;
  }
  // Noise that was already waiting stays noise, however long the last pass took.
  if (is_in_noise_ && (has_noise_waiting_ || time.now_us() - last_heard_us_ < kQuietAfterNoiseUs)) {
    discard_noise(time);
    return false;
  }
  is_in_noise_ = false;
  return true;
}

void RequestParser::discard_noise(Timeline& time) {
  is_in_noise_ = true;
  read(time, 0, buffer_.size());
  has_noise_waiting_ = read(time, 0, buffer_.size()) > 0;
}

size_t RequestParser::read(Timeline& time, size_t offset, size_t count) {
  count = link_.read(buffer_.data() + offset, count);
  if (count > 0) {
    last_heard_us_ = time.now_us();
    time.wake_now();
  }
  return count;
}

}  // namespace patc::controller
