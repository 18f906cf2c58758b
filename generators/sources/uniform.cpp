#include "generators/sources/uniform.h"

#include "generators/canvas/function_layer.h"

namespace patc {

SharedLayer make_solid(const ColourCurve& colour) {
  return make_layer({colour.timing(), true}, [colour](int frame, const Pose&, Canvas& canvas) {
    canvas.fill(colour(frame));
  });
}

SharedLayer make_ramp(const Colour& first, const Colour& last, int frame_count) {
  if (frame_count == 1) return make_solid(first);
  return make_layer({Timing::once(frame_count), true}, [=](int frame, const Pose&, Canvas& canvas) {
    const double share = static_cast<double>(frame % frame_count) / (frame_count - 1);
    canvas.fill(mix(first, last, share));
  });
}

}  // namespace patc
