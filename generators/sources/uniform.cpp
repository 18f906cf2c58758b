#include "generators/sources/uniform.h"

#include <algorithm>

namespace patc {
namespace {

class RampSource final : public Source {
 public:
  RampSource(const Colour& first, const Colour& last, int frame_count)
      : first_(first), last_(last), frame_count_(frame_count) {}

  int frame_count() const override { return frame_count_; }
  bool is_opaque() const override { return true; }

  void draw(int frame, Canvas& canvas) const override {
    canvas.fill(mix(first_, last_, static_cast<double>(frame) / std::max(1, frame_count_ - 1)));
  }

 private:
  Colour first_;
  Colour last_;
  int frame_count_;
};

}  // namespace

SharedSource make_ramp(const Colour& first, const Colour& last, int frame_count) {
  return std::make_shared<RampSource>(first, last, frame_count);
}

}  // namespace patc
