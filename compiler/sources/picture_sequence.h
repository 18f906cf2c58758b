// A source that decodes one PNG file for each frame, when that frame is asked for.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/images/png.h"
#include "generators/canvas/source.h"
#include "generators/sources/raster.h"

namespace patc {

struct PictureSequence {
  std::vector<std::string> paths;
  RasterStyle style;
  /// Set when stored values are levels already: the highest that may occur.
  std::optional<int> top_level;
};

/// Throws Error if a picture must fit exactly and does not.
void check_picture_size(const std::string& path, PictureSize size, Fit fit, PictureSize display);

/// Whether no value exceeds 15, though the files could hold more. Ordinary pictures settle this
/// with the first that is decoded.
bool seems_to_hold_levels(const std::vector<std::string>& paths);

/// Its draw() throws Error on a file that is damaged or does not suit.
SharedSource make_picture_source(PictureSequence sequence);

/// A sprite with far more pixels than the display is averaged down, to bound the memory kept.
PictureSize kept_sprite_size(PictureSize size, const Display& display);

}  // namespace patc
