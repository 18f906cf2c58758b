#include "generators/effects/still.h"

#include <algorithm>
#include <mutex>
#include <utility>

namespace patc {
namespace {

/// What a linear layer does to one plane: each pixel becomes `paint + kept * pixel`.
class Stamp {
 public:
  Stamp(const Plane<float>& over_black, const Plane<float>& over_white, int width_px)
      : width_px_(width_px) {
    for (size_t i = 0; i < over_black.size(); ++i) {
      const float kept = over_white[i] - over_black[i];
      if (over_black[i] == 0 && kept == 1) continue;
      const int x = static_cast<int>(i % width_px);
      if (runs_.empty() || runs_.back().row_start != i - x || runs_.back().end_x != x ||
          runs_.back().is_solid != (kept == 0)) {
        runs_.push_back({i - x, x, x, kept == 0});
      }
      ++runs_.back().end_x;
      paint_.push_back(over_black[i]);
      kept_.push_back(kept);
    }
    paint_.shrink_to_fit();
    kept_.shrink_to_fit();
  }

  void apply(int shift_px, Plane<float>& plane) const {
    size_t done = 0;
    const auto apply_part = [&](bool is_solid, float* out, int count) {
      if (is_solid) {
        std::copy_n(paint_.data() + done, count, out);
      } else {
        for (int i = 0; i < count; ++i) out[i] = paint_[done + i] + kept_[done + i] * out[i];
      }
      done += count;
    };
    for (const Run& run : runs_) {
      const int x = (run.begin_x + shift_px) % width_px_;
      const int count = run.end_x - run.begin_x;
      const int before_seam = std::min(count, width_px_ - x);
      apply_part(run.is_solid, &plane[run.row_start + x], before_seam);
      apply_part(run.is_solid, &plane[run.row_start], count - before_seam);
    }
  }

 private:
  struct Run {
    size_t row_start;
    int begin_x;
    int end_x;
    bool is_solid;
  };

  int width_px_;
  std::vector<Run> runs_;
  /// For the pixels of all runs, in order.
  std::vector<float> paint_;
  std::vector<float> kept_;
};

class StampedLayer final : public Layer {
 public:
  StampedLayer(const Display& display, SharedLayer layer)
      : display_(display), layer_(std::move(layer)) {}

  Timing timing() const override { return layer_->timing(); }
  bool is_opaque() const override { return layer_->is_opaque(); }

  void paint(int /*frame*/, const Pose& pose, Canvas& canvas) const override {
    const std::optional<int> shift_px = whole_column_shift(display_, pose);
    if (!shift_px) return layer_->paint(0, pose, canvas);
    std::call_once(is_stamped_, [&] { make_stamps(canvas); });
    for (int channel = 0; channel < canvas.channel_count(); ++channel) {
      stamps_[channel].apply(*shift_px, canvas.plane(channel));
    }
  }

 private:
  void make_stamps(const Canvas& like) const {
    ScratchCanvas over_black(like);
    ScratchCanvas over_white(like);
    paint_over({}, *layer_, 0, {}, *over_black);
    if (!is_opaque()) paint_over(kFullOn, *layer_, 0, {}, *over_white);
    for (int channel = 0; channel < like.channel_count(); ++channel) {
      stamps_.emplace_back(over_black->plane(channel),
                           (is_opaque() ? over_black : over_white)->plane(channel),
                           like.width_px());
    }
  }

  const Display& display_;
  SharedLayer layer_;
  mutable std::once_flag is_stamped_;
  mutable std::vector<Stamp> stamps_;
};

}  // namespace

SharedLayer drawn_once(const Display& display, const SharedLayer& layer) {
  const bool can_stamp = layer->timing().is_still() && (layer->is_linear() || layer->is_opaque());
  if (!can_stamp || dynamic_cast<const StampedLayer*>(layer.get()) != nullptr) return layer;
  return std::make_shared<StampedLayer>(display, layer);
}

}  // namespace patc
