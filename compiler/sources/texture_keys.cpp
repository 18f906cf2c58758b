#include <fmt/core.h>

#include <algorithm>

#include "compiler/keys/curve_types.h"
#include "compiler/sources/source_kind.h"
#include "generators/procedural/cells.h"
#include "generators/sources/uniform.h"

namespace patc {
namespace {

Key cell_key(std::string_view fallback) {
  return {"cell", type::one_or_list(type::angle({0.01, 3600})), fallback,
          "A cell's side, or [width, height]. Cells lie on the pixel grid, and count from the "
          "picture's top left corner."};
}

KeyTable texture_keys(KeyTable table, const std::vector<Key>& own) {
  table.add(own);
  table.add(shade_keys());
  table.add({frames_key("How many frames.")});
  return table;
}

CellGrid read_cell_grid(const Fields& fields, const SourceContext& context) {
  const auto sides = type::items_as<double>(fields.get<std::vector<Value>>("cell"));
  if (sides.empty() || sides.size() > 2) {
    throw InputError(fields.location("cell"), "'cell' takes one angle, or [width, height]");
  }
  return {context.display(), sides.front(), sides.back(), context.is_crisp, read_shades(fields)};
}

MadeSource make_flicker_source(Fields& fields, const SourceContext& context) {
  const Curve wave = read_wave(fields, context.reading);
  const Shades shades = read_shades(fields);
  ColourCurve colour;
  for (int channel = 0; channel < 4; ++channel) {
    colour.channels[channel] = {
        [=](int frame) {
          return mix(shades.low_at(frame), shades.high_at(frame), wave(frame)).channel(channel, 4);
        },
        wave.timing() | shades.timing()};
  }
  return {with_own_frames(fields, make_solid(colour))};
}

MadeSource make_checkerboard_source(Fields& fields, const SourceContext& context) {
  const CellGrid grid = read_cell_grid(fields, context);
  const double pairs = kPi / grid.cell_width_rad;
  if (context.display().is_full_ring && context.masks.empty() &&
      std::abs(pairs - std::round(pairs)) > 1e-3) {
    context.warn(
        Concern::kSeam, fields.location("cell"),
        fmt::format("two cells of {:.6g}° do not divide 360° and leave a seam; {:.6g}° would not",
                    to_deg(grid.cell_width_rad), 180 / std::max(1.0, std::round(pairs))));
  }
  const bool reverses =
      fields.is_stated("wave") || fields.is_stated("period") || fields.is_stated("frequency");
  const Curve phase = reverses ? read_wave(fields, context.reading) : 1;
  return {with_own_frames(fields, make_checkerboard(grid, phase))};
}

MadeSource make_noise_source(Fields& fields, const SourceContext& context) {
  const CellGrid grid = read_cell_grid(fields, context);
  const auto distribution = fields.choice<Distribution>("distribution");
  const bool is_sparse = distribution == Distribution::kSparse;
  if (fields.is_stated("density") && !is_sparse && distribution != Distribution::kBinary) {
    throw InputError(fields.location("density"), "'density' is for binary and sparse noise");
  }
  if (fields.is_stated("sigma") && distribution != Distribution::kGaussian) {
    throw InputError(fields.location("sigma"), "'sigma' is for gaussian noise");
  }
  const int steps = levels_apart(grid.shades.low(0), grid.shades.high(0), context);
  if (steps == 1 && (is_sparse || distribution == Distribution::kTernary)) {
    context.warn(Concern::kLevels, fields.location("distribution"),
                 "there is no level between 'low' and 'high', so cells at the mean will look like "
                 "one of them; use binary noise with a 'density'");
  }
  const Noise noise{.distribution = distribution,
                    .density = fields.find<Curve>("density").value_or(is_sparse ? 0.05 : 0.5),
                    .sigma = fields.get<double>("sigma"),
                    .value_count = 1 + std::max(1, steps),
                    .refresh_frames = fields.get<int>("refresh"),
                    .seed = static_cast<uint64_t>(fields.get<int>("seed"))};
  return {with_own_frames(fields, make_noise(grid, noise))};
}

}  // namespace

std::vector<SourceKind> texture_kinds() {
  return {
      {texture_keys({"flicker"}, wave_keys("square")), "One level everywhere, following a wave.",
       make_flicker_source},
      {texture_keys({"checkerboard", {cell_key(kRequired)}, "cell"}, wave_keys("square")),
       "Checks, whose contrast reverses if given a `period` or `frequency`.",
       make_checkerboard_source},
      {texture_keys(
           {"noise", {}, "distribution"},
           {{"distribution", type::choice({"binary", "ternary", "uniform", "gaussian", "sparse"}),
             "binary", "Of a cell's level. Sparse noise is the mean but for a few cells."},
            cell_key("1 px"),
            {"refresh", type::whole_frames({0, kMaxFrameCount}), "1",
             "How long each picture lasts; 0 gives a still."},
            {"density", type::varying_share(), kNoDefault,
             "The cells that are high in binary noise (0.5 unless stated), or high or low in "
             "sparse noise (0.05)."},
            {"sigma", type::share(), "0.15",
             "Of Gaussian noise, as a share of the range from `low` to `high`, where it is "
             "clipped."},
            seed_key()}),
       "Cells of independent random levels.", make_noise_source}};
}

}  // namespace patc
