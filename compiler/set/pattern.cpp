#include "compiler/set/pattern.h"

namespace patc {

void Pattern::draw(int frame, const Target& target, Canvas& canvas) const {
  draw_over({}, *layer, frame, canvas);
  if (luminance) luminance->correct(canvas);
  patc::dither(dither, footage.level_count, canvas);
  if (target.traits().is_upside_down) canvas.turn_half_way();
}

}  // namespace patc
