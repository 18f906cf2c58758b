#pragma once

#include "generators/canvas/source.h"
#include "generators/geometry/pose.h"
#include "generators/motion/timing.h"

namespace patc {

/// A source that combines with others. It can be painted in any pose, and at any frame from 0 up:
/// past its end it goes on, stays or starts again, as suits it. is_opaque() holds for every pose.
/// A display given to a layer must outlive it.
class Layer : public Source {
 public:
  virtual Timing timing() const = 0;
  virtual void paint(int frame, const Pose& pose, Canvas& canvas) const = 0;

  /// Whether each pixel becomes a + b * what was there, as it does under ordinary paint.
  virtual bool is_linear() const { return true; }

  int frame_count() const final { return timing().frame_count; }
  void draw(int frame, Canvas& canvas) const final { paint(frame, {}, canvas); }
};

using SharedLayer = std::shared_ptr<const Layer>;

inline void paint_over(const Colour& background, const Layer& layer, int frame, const Pose& pose,
                       Canvas& canvas) {
  if (!layer.is_opaque()) canvas.fill(background);
  layer.paint(frame, pose, canvas);
}

/// White in every channel that a display may have.
inline constexpr Colour kFullOn{1, 1, 1, 1};

}  // namespace patc
