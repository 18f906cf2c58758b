#include "generators/effects/retiming.h"

#include <algorithm>
#include <utility>

#include "generators/canvas/function_layer.h"

namespace patc {
namespace {

template <typename FrameAt>
SharedLayer retimed(const SharedLayer& layer, int64_t frame_count, Timing::Kind kind,
                    FrameAt frame_at) {
  LayerTraits traits = LayerTraits::of(*layer);
  if (traits.timing.is_still() || frame_count == 1) kind = Timing::Kind::kStill;
  traits.timing = Timing::of(frame_count, kind);
  return make_layer(traits, [=](int frame, const Pose& pose, Canvas& canvas) {
    layer->paint(frame_at(frame), pose, canvas);
  });
}

}  // namespace

SharedLayer with_length(const SharedLayer& layer, int frame_count) {
  const Timing own = layer->timing();
  return retimed(layer, frame_count,
                 frame_count % own.frame_count == 0 ? own.kind : Timing::Kind::kOnce,
                 [frame_count](int frame) { return frame % frame_count; });
}

SharedLayer reversed(const SharedLayer& layer) {
  const int count = layer->frame_count();
  return retimed(layer, count, layer->timing().kind,
                 [count](int frame) { return count - 1 - frame % count; });
}

SharedLayer bounced(const SharedLayer& layer) {
  const int last = layer->frame_count() - 1;
  if (last == 0) return layer;
  return retimed(layer, int64_t{2} * last, Timing::Kind::kLoop,
                 [last](int frame) { return last - std::abs(frame % (2 * last) - last); });
}

SharedLayer repeated(const SharedLayer& layer, int times) {
  const int count = layer->frame_count();
  return retimed(layer, int64_t{1} * count * times, layer->timing().kind,
                 [count](int frame) { return frame % count; });
}

SharedLayer held(const SharedLayer& layer, int extra_frame_count) {
  const int count = layer->frame_count();
  return retimed(layer, int64_t{count} + extra_frame_count, Timing::Kind::kOnce,
                 [count](int frame) { return std::min(frame, count - 1); });
}

SharedLayer make_sequence(std::vector<SharedLayer> parts) {
  if (parts.size() == 1) return with_length(parts.front(), parts.front()->frame_count());
  LayerTraits traits{.is_opaque = true};
  std::vector<int64_t> starts = {0};
  for (const SharedLayer& part : parts) {
    starts.push_back(starts.back() + part->frame_count());
    traits.is_opaque &= part->is_opaque();
    traits.is_linear &= part->is_linear();
  }
  traits.timing = Timing::once(starts.back());
  return make_layer(traits, [parts = std::move(parts), starts = std::move(starts)](
                                int frame, const Pose& pose, Canvas& canvas) {
    const int64_t within = frame % starts.back();
    const auto index = std::ranges::upper_bound(starts, within) - starts.begin() - 1;
    parts[index]->paint(static_cast<int>(within - starts[index]), pose, canvas);
  });
}

}  // namespace patc
