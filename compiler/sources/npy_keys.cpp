#include <fmt/core.h>

#include "compiler/keys/types.h"
#include "compiler/sources/npy_source.h"
#include "compiler/sources/source_kind.h"

namespace patc {
namespace {

MadeSource make_npy_source(Fields& fields, const SourceContext& context) {
  const auto& path = fields.get<std::string>("file");
  context.reading.inputs.insert(path);
  const auto movie = std::make_shared<const npy::Movie>(open_file(path));
  const Display& display = context.display();
  const auto fit = fields.choice<Fit>("fit");
  if (fit == Fit::kExact &&
      (movie->width_px() != display.width_px || movie->height_px() != display.height_px)) {
    throw Error(
        fmt::format("{} has the shape {}, but the display needs (frames, {}, {}); reorder "
                    "its axes, or set 'fit' to stretch, contain or cover",
                    path, movie->header().shape_text(), display.height_px, display.width_px));
  }
  const npy::ValueRange values = movie->value_range();
  const auto range = fields.choice<ArrayRange>("range");
  const double full_value =
      find_full_value(*movie, values, {range, context.reading.level_count, "range:"});
  if (range == ArrayRange::kAuto && full_value > 1 && holds_zeros_and_ones(*movie, values)) {
    context.warn(Concern::kRange, fields.location("file"),
                 "this array holds only 0 and 1, which as levels are nearly black; for off and on, "
                 "save it as bool, or else add 'range: levels'");
  }
  fields.resolved()["full_value"] = full_value;
  return {.source = make_array_source(movie, full_value, fit)};
}

}  // namespace

SourceKind npy_kind() {
  return {{"npy",
           {{"file", type::path(), kRequired,
             "An array of frames × height × width, with a last axis of 3 or 4 for colour."},
            {"fit", type::choice({"exact", "stretch", "contain", "cover"}), "exact",
             "What to do with frames of another size than the display."},
            {"range", type::choice({"auto", "full", "levels"}), "auto",
             "`levels` when the values are levels; `full` when they run to 1.0, 255 or, as uint16, "
             "65535. `auto` tells from the type and the values."}},
           "file"},
          "A NumPy `.npy` file.",
          make_npy_source};
}

}  // namespace patc
