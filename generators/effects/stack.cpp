#include "generators/effects/stack.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "generators/canvas/function_layer.h"
#include "generators/effects/still.h"

namespace patc {
namespace {

SharedLayer plain_stack(std::vector<SharedLayer> layers) {
  if (layers.size() == 1) return layers.front();
  LayerTraits traits;
  size_t first_seen = 0;
  for (size_t i = 0; i < layers.size(); ++i) {
    traits.timing = traits.timing | layers[i]->timing();
    traits.is_opaque |= layers[i]->is_opaque();
    traits.is_linear &= layers[i]->is_linear();
    if (layers[i]->is_opaque()) first_seen = i;
  }
  layers.erase(layers.begin(), layers.begin() + first_seen);
  return make_layer(traits,
                    [layers = std::move(layers)](int frame, const Pose& pose, Canvas& canvas) {
                      for (const SharedLayer& layer : layers) layer->paint(frame, pose, canvas);
                    });
}

/// Paints the layer over what leaves the blend without effect, so that its transparent parts and
/// soft edges need no separate alpha.
void paint_for_blend(const Layer& layer, Blend blend, int frame, const Pose& pose,
                     const Canvas& under, Canvas& over) {
  if (blend == Blend::kNormal || blend == Blend::kLighten || blend == Blend::kDarken) {
    if (!layer.is_opaque()) over = under;
    layer.paint(frame, pose, over);
  } else {
    paint_over(blend == Blend::kMultiply ? kFullOn : Colour{}, layer, frame, pose, over);
  }
}

/// A difference is not linear in alpha, so soft edges need it after all. This turns the layer as
/// painted over black into the amount by which `under` must fall.
void to_difference(const Layer& layer, int frame, const Pose& pose, const Canvas& under,
                   Canvas& over) {
  ScratchCanvas over_white(under);
  paint_over(kFullOn, layer, frame, pose, *over_white);
  for (int channel = 0; channel < under.channel_count(); ++channel) {
    for (size_t i = 0; i < under.pixel_count(); ++i) {
      const float below = under.plane(channel)[i];
      float& paint = over.plane(channel)[i];
      const float showing = below * (over_white->plane(channel)[i] - paint);
      paint = below - showing - std::abs(below - showing - paint);
    }
  }
}

void blend_plane(Blend blend, float opacity, const Plane<float>& over, Plane<float>& under) {
  const auto fade_to = [&](auto result) {
    combine_planes(under, over, [=](float below, float above) {
      return result(below, above) * opacity + below * (1 - opacity);
    });
  };
  switch (blend) {
    case Blend::kNormal:
      return fade_to([](float, float above) { return above; });
    case Blend::kAdd:
      return fade_to(std::plus());
    case Blend::kSubtract:
    case Blend::kDifference:
      return fade_to(std::minus());
    case Blend::kMultiply:
      return fade_to(std::multiplies());
    case Blend::kLighten:
      return fade_to([](float below, float above) { return std::max(below, above); });
    case Blend::kDarken:
      return fade_to([](float below, float above) { return std::min(below, above); });
  }
}

}  // namespace

SharedLayer make_stack(const Display& display, std::vector<SharedLayer> layers) {
  const auto moves = [](const SharedLayer& layer) { return !layer->timing().is_still(); };
  if (std::ranges::none_of(layers, moves)) return plain_stack(std::move(layers));
  // Still neighbours become one stamp.
  std::vector<SharedLayer> merged;
  for (auto next = layers.begin(); next != layers.end();) {
    const auto end = moves(*next) ? next + 1 : std::find_if(next, layers.end(), moves);
    merged.push_back(drawn_once(display, plain_stack({next, end})));
    next = end;
  }
  return plain_stack(std::move(merged));
}

SharedLayer blended(const Display& display, const SharedLayer& layer, Blend blend,
                    const Curve& opacity) {
  if (blend == Blend::kNormal && opacity.is_constant() && opacity(0) == 1) return layer;
  const LayerTraits traits{.timing = layer->timing() | opacity.timing(),
                           .is_linear = layer->is_linear() && blend <= Blend::kMultiply};
  return make_layer(traits, [blend, opacity, inner = drawn_once(display, layer)](
                                int frame, const Pose& pose, Canvas& canvas) {
    const auto share = static_cast<float>(std::clamp(opacity(frame), 0.0, 1.0));
    if (share == 0) return;
    ScratchCanvas over(canvas);
    paint_for_blend(*inner, blend, frame, pose, canvas, *over);
    if (blend == Blend::kDifference) to_difference(*inner, frame, pose, canvas, *over);
    for (int channel = 0; channel < canvas.channel_count(); ++channel) {
      blend_plane(blend, share, over->plane(channel), canvas.plane(channel));
    }
  });
}

}  // namespace patc
