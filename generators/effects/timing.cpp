#include "generators/effects/timing.h"

#include <utility>

namespace patc {
namespace {

class LoopedSource final : public Source {
 public:
  LoopedSource(SharedSource source, int frame_count)
      : source_(std::move(source)), frame_count_(frame_count) {}

  int frame_count() const override { return frame_count_; }
  bool is_opaque() const override { return source_->is_opaque(); }

  void draw(int frame, Canvas& canvas) const override {
    source_->draw(frame % source_->frame_count(), canvas);
  }

 private:
  SharedSource source_;
  int frame_count_;
};

}  // namespace

SharedSource loop_to_length(SharedSource source, int frame_count) {
  if (source->frame_count() == frame_count) return source;
  return std::make_shared<LoopedSource>(std::move(source), frame_count);
}

}  // namespace patc
