#include "generators/canvas/canvas.h"

#include <algorithm>

#include "generators/canvas/kernels.h"

namespace patc {
namespace {

std::vector<std::unique_ptr<Canvas>>& spare_canvases() {
  thread_local std::vector<std::unique_ptr<Canvas>> spares;
  return spares;
}

}  // namespace

Canvas::Canvas(int width_px, int height_px, int channel_count)
    : width_px_(width_px),
      height_px_(height_px),
      planes_(channel_count, Plane<float>(size_t{1} * width_px * height_px)) {}

void Canvas::fill(const Colour& colour) {
  for (int channel = 0; channel < channel_count(); ++channel) {
    fill_plane(static_cast<float>(colour.channel(channel, channel_count())), planes_[channel]);
  }
}

void Canvas::turn_half_way() {
  for (Plane<float>& plane : planes_) std::reverse(plane.begin(), plane.end());
}

void Canvas::roll(int column_count) {
  if (column_count == 0) return;
  for (Plane<float>& plane : planes_) {
    for (float* row = plane.begin(); row != plane.end(); row += width_px_) {
      std::rotate(row, row + width_px_ - column_count, row + width_px_);
    }
  }
}

ScratchCanvas::ScratchCanvas(int width_px, int height_px, int channel_count) {
  auto& spares = spare_canvases();
  if (!spares.empty()) {
    canvas_ = std::move(spares.back());
    spares.pop_back();
  }
  if (!canvas_ || canvas_->width_px() != width_px || canvas_->height_px() != height_px ||
      canvas_->channel_count() != channel_count) {
    canvas_ = std::make_unique<Canvas>(width_px, height_px, channel_count);
  }
}

ScratchCanvas::~ScratchCanvas() { spare_canvases().push_back(std::move(canvas_)); }

}  // namespace patc
