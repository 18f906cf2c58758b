// The input of a conversion, whatever it was stored as.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "compiler/convert/convert.h"
#include "compiler/convert/provenance.h"
#include "compiler/files/input_watch.h"
#include "generators/canvas/canvas.h"

namespace patc {

struct Clip {
  /// The files that it is read from.
  std::vector<std::string> paths;
  /// Of a sequence. One file notices a change by itself.
  InputWatch inputs;
  /// For messages: "frames of 200x40 pixels" or "the shape (20, 40, 200)".
  std::string shape_text;
  PictureSize size;
  int frame_count = 0;
  int channel_count = 1;
  /// To write it with.
  int level_count = 0;
  std::optional<double> rate_hz;
  PanelGrid grid;

  /// Sets every pixel of a canvas of the clip's size. Called from any thread.
  std::function<PanelSettings(int frame, Canvas& canvas)> draw;
};

/// Throws DataError on a damaged input, and Error on one that does not suit. `arena_grid` places
/// the panels of a .g6stream.
Clip open_clip(const ConvertOptions& options, const std::optional<g6::Header>& arena_grid,
               Diagnostics& diagnostics);

/// Rounds half up, as the compiler does. A pixel's channels are side by side.
std::vector<uint16_t> to_levels(const Canvas& canvas, int level_count);

}  // namespace patc
