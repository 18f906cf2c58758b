#include "generators/effects/mask.h"

#include <algorithm>
#include <utility>

#include "generators/canvas/function_layer.h"
#include "generators/canvas/kernels.h"
#include "generators/effects/still.h"

namespace patc {

SharedLayer make_mask(const Display& display, std::vector<MaskPart> parts) {
  LayerTraits traits{.is_opaque = true};
  for (const MaskPart& part : parts) traits.timing = traits.timing | part.layer->timing();
  if (!traits.timing.is_still()) {
    for (MaskPart& part : parts) part.layer = drawn_once(display, part.layer);
  }
  const auto paint = [parts = std::move(parts)](int frame, const Pose& pose, Canvas& canvas) {
    canvas.fill(kFullOn);
    ScratchCanvas picture(canvas);
    for (const MaskPart& part : parts) {
      paint_over({}, *part.layer, frame, pose, *picture);
      const float base = part.is_inverted ? 1 : 0;
      const float sign = part.is_inverted ? -1 : 1;
      combine_planes(canvas.plane(0), picture->plane(0), [=](float product, float value) {
        return product * std::min(std::max(base + sign * value, 0.0F), 1.0F);
      });
    }
  };
  return drawn_once(display, make_layer(traits, paint));
}

SharedLayer masked(const Display& display, const SharedLayer& mask, const SharedLayer& inside,
                   const SharedLayer& outside) {
  LayerTraits traits{mask->timing() | inside->timing(), false, inside->is_linear()};
  if (outside) {
    traits = {traits.timing | outside->timing(), inside->is_opaque() && outside->is_opaque(),
              traits.is_linear && outside->is_linear()};
  }
  return make_layer(traits, [mask, shown = drawn_once(display, inside),
                             rest = outside ? drawn_once(display, outside) : nullptr](
                                int frame, const Pose& pose, Canvas& canvas) {
    ScratchCanvas unmasked(canvas);
    if (!shown->is_opaque()) *unmasked = canvas;
    shown->paint(frame, pose, *unmasked);
    if (rest) rest->paint(frame, pose, canvas);
    ScratchCanvas weights(canvas.width_px(), canvas.height_px(), 1);
    mask->paint(frame, pose, *weights);
    for (int channel = 0; channel < canvas.channel_count(); ++channel) {
      blend_planes(unmasked->plane(channel), weights->plane(0), canvas.plane(channel));
    }
  });
}

}  // namespace patc
