#pragma once

#include <memory>

#include "generators/canvas/canvas.h"

namespace patc {

/// Anything that draws. A source never changes once made, so its frames can be drawn in any order
/// and on any thread.
class Source {
 public:
  virtual ~Source() = default;

  virtual int frame_count() const = 0;

  /// Paints a frame, from 0 to frame_count() - 1, over what the canvas holds.
  virtual void draw(int frame, Canvas& canvas) const = 0;

  /// Whether draw() sets every pixel without reading it, so that nothing need be drawn beneath.
  virtual bool is_opaque() const { return false; }
};

using SharedSource = std::shared_ptr<const Source>;

inline void draw_over(const Colour& background, const Source& source, int frame, Canvas& canvas) {
  if (!source.is_opaque()) canvas.fill(background);
  source.draw(frame, canvas);
}

}  // namespace patc
