// One entry of a stimulus set, checked and ready to draw.
#pragma once

#include <functional>
#include <memory>
#include <string>

#include "compiler/sources/warnings.h"
#include "compiler/targets/target.h"
#include "generators/canvas/layer.h"
#include "generators/effects/dither.h"
#include "generators/effects/luminance.h"

namespace patc {

struct Pattern {
  std::string name;
  Location location;
  Footage footage;
  /// It refers to the display of the set's target.
  SharedLayer layer;
  /// Null if the panel needs no correction.
  std::shared_ptr<const Luminance> luminance;
  Dither dither = Dither::kNone;
  std::function<int(int frame)> brightness;
  /// Set when the pattern file is this one, byte for byte.
  std::shared_ptr<const Recording> unchanged_file;
  Warnings warnings;
  /// With defaults filled in and angles in degrees.
  Json parameters;

  /// The finished picture, ready for the target's encoder.
  void draw(int frame, const Target& target, Canvas& canvas) const;
};

}  // namespace patc
