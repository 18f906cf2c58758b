// The buffer that sources draw into: continuous intensity from 0 to 1, one plane a channel.
#pragma once

#include <memory>
#include <vector>

#include "generators/canvas/colour.h"
#include "generators/canvas/plane.h"
#include "generators/geometry/display.h"

namespace patc {

class Canvas {
 public:
  Canvas(int width_px, int height_px, int channel_count);
  explicit Canvas(const Display& display)
      : Canvas(display.width_px, display.height_px, display.channel_count) {}

  int width_px() const { return width_px_; }
  int height_px() const { return height_px_; }
  int channel_count() const { return static_cast<int>(planes_.size()); }
  size_t pixel_count() const { return planes_.front().size(); }

  /// Top row first.
  Plane<float>& plane(int channel) { return planes_[channel]; }
  const Plane<float>& plane(int channel) const { return planes_[channel]; }

  void fill(const Colour& colour);
  void turn_half_way();
  /// Moves the picture right by 0 to width_px() columns. What leaves comes back on the left.
  void roll(int column_count);

 private:
  int width_px_;
  int height_px_;
  std::vector<Plane<float>> planes_;
};

/// Borrows a canvas of unspecified content from this thread's spares, so that drawing a frame
/// allocates nothing.
class ScratchCanvas {
 public:
  ScratchCanvas(int width_px, int height_px, int channel_count);
  explicit ScratchCanvas(const Canvas& like)
      : ScratchCanvas(like.width_px(), like.height_px(), like.channel_count()) {}
  ScratchCanvas(const ScratchCanvas&) = delete;
  ScratchCanvas& operator=(const ScratchCanvas&) = delete;
  ~ScratchCanvas();

  Canvas& operator*() { return *canvas_; }
  Canvas* operator->() { return canvas_.get(); }

 private:
  std::unique_ptr<Canvas> canvas_;
};

}  // namespace patc
