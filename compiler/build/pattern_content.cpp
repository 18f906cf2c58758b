#include "compiler/build/pattern_content.h"

#include <algorithm>

namespace patc {

PatternContent::PatternContent(const Pattern& pattern, const Target& target,
                               std::shared_ptr<const Encoder> encoder, const Recording* copied)
    : pattern_(pattern), target_(target), encoder_(std::move(encoder)), copied_(copied) {}

Bytes PatternContent::header() const {
  return copied_ != nullptr ? copied_->bytes().head(copied_->frame_range(0).offset)
                            : encoder_->header();
}

size_t PatternContent::frame_size() const {
  return copied_ != nullptr ? copied_->frame_range(0).size : encoder_->frame_size();
}

void PatternContent::produce(int first_frame, std::span<uint8_t> out) const {
  try {
    if (copied_ != nullptr) {
      copy_frames(first_frame, out);
    } else {
      draw_frames(first_frame, out);
    }
  } catch (const InputError&) {
    throw;
  } catch (const Error& failure) {
    throw InputError(pattern_.location, failure.what());
  }
}

void PatternContent::draw_frames(int first_frame, std::span<uint8_t> out) const {
  const Display& display = target_.display();
  ScratchCanvas canvas(display.width_px, display.height_px, display.channel_count);
  const size_t size = frame_size();
  FaultList faults;
  bool is_lit = false;
  for (int frame = first_frame; !out.empty(); ++frame, out = out.subspan(size)) {
    pattern_.draw(frame, target_, *canvas);
    is_lit |= encoder_->encode(frame, *canvas, pattern_.brightness(frame), out.first(size));
    encoder_->check(frame, out.first(size), faults);
  }
  faults.throw_if_any("the encoded pattern fails its own check");
  if (is_lit) has_lit_frame_ = true;
}

void PatternContent::copy_frames(int first_frame, std::span<uint8_t> out) const {
  copied_->bytes().read(copied_->frame_range(first_frame).offset, out);
  const size_t size = frame_size();
  FaultList faults;
  Frame decoded;
  for (int frame = first_frame; !out.empty(); ++frame, out = out.subspan(size)) {
    copied_->check_frame(frame, out.first(size), faults);
    if (has_lit_frame_) continue;
    copied_->decode_frame(out.first(size), decoded);
    if (std::ranges::any_of(decoded.samples, [](int level) { return level != 0; })) {
      has_lit_frame_ = true;
    }
  }
  faults.throw_if_any(copied_->bytes().name());
}

}  // namespace patc
