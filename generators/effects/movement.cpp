#include "generators/effects/movement.h"

#include "generators/canvas/function_layer.h"
#include "generators/effects/still.h"
#include "generators/shapes/bitmap.h"

namespace patc {
namespace {

/// Spreads a picture's columns to their places, leaving `gap` where the display has none.
Canvas with_gaps(const Display& display, const Canvas& picture, const Colour& gap) {
  const auto column_of = [&](const Column& column) {
    return static_cast<int>(
        std::lround((column.place_rad - display.columns.front().place_rad) / display.pitch_rad));
  };
  Canvas spread(column_of(display.columns.back()) + 1, display.height_px, picture.channel_count());
  spread.fill(gap);
  for (int x = 0; x < display.width_px; ++x) {
    const int spread_x = column_of(display.columns[x]);
    for (int channel = 0; channel < picture.channel_count(); ++channel) {
      for (int y = 0; y < display.height_px; ++y) {
        spread.plane(channel)[y * spread.width_px() + spread_x] =
            picture.plane(channel)[y * display.width_px + x];
      }
    }
  }
  return spread;
}

void paint_resampled_source(const Display& display, const Source& source, int frame,
                            const Pose& pose, bool is_crisp, Canvas& canvas) {
  const auto drawn_over = [&](const Colour& backdrop) {
    ScratchCanvas picture(canvas);
    draw_over(backdrop, source, frame, *picture);
    return with_gaps(display, *picture, backdrop);
  };
  const Sprite sprite(drawn_over({}), drawn_over(kFullOn));
  const double middle_rad =
      (display.columns.front().place_rad + display.columns.back().place_rad) / 2;
  const Placard placard(display, {true, is_crisp}, pose({middle_rad, 0}), pose.turn_rad);
  const double cell_rad = pose.scale * display.pitch_rad;
  sprite.paint(placard, cell_rad * sprite.width(), cell_rad * sprite.height(), canvas);
}

}  // namespace

SharedLayer moved(const Display& display, const SharedLayer& layer, const Movement& movement) {
  LayerTraits traits = LayerTraits::of(*layer);
  traits.timing = traits.timing | movement.pivot.timing() | movement.offset.timing() |
                  movement.turn_rad.timing() | movement.scale.timing();
  return make_layer(traits, [movement, inner = drawn_once(display, layer)](
                                int frame, const Pose& pose, Canvas& canvas) {
    constexpr double kSmallestScale = 1e-6;
    const Direction pivot = movement.pivot.direction(frame);
    const Direction offset = movement.offset.direction(frame);
    const Pose own{
        pivot,
        {pivot.azimuth_rad + offset.azimuth_rad, pivot.elevation_rad + offset.elevation_rad},
        movement.turn_rad(frame),
        std::max(kSmallestScale, movement.scale(frame))};
    inner->paint(frame, pose.after(own), canvas);
  });
}

SharedLayer copied_around(const Display& display, const SharedLayer& layer, int copy_count) {
  if (copy_count == 1) return layer;
  return make_layer(LayerTraits::of(*layer), [copy_count, inner = drawn_once(display, layer)](
                                                 int frame, const Pose& pose, Canvas& canvas) {
    for (int copy = 0; copy < copy_count; ++copy) {
      inner->paint(frame, pose.after({.place = {2 * kPi * copy / copy_count, 0}}), canvas);
    }
  });
}

SharedLayer as_layer(const Display& display, const SharedSource& source, bool is_crisp) {
  if (auto layer = std::dynamic_pointer_cast<const Layer>(source)) return layer;
  const int count = source->frame_count();
  return make_layer(
      {count == 1 ? Timing{} : Timing::once(count)},
      [&display, source, count, is_crisp](int frame, const Pose& pose, Canvas& canvas) {
        if (pose.is_rest()) return source->draw(frame % count, canvas);
        paint_resampled_source(display, *source, frame % count, pose, is_crisp, canvas);
      });
}

}  // namespace patc
