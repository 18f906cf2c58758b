#include <fmt/core.h>

#include <algorithm>

#include "compiler/keys/curve_types.h"
#include "compiler/sources/picture_sequence.h"
#include "compiler/sources/rasters.h"
#include "compiler/sources/source_kind.h"
#include "compiler/text/encoding.h"
#include "generators/shapes/font.h"
#include "generators/shapes/regions.h"
#include "generators/shapes/shapes.h"

namespace patc {
namespace {

constexpr size_t kMaxCornerCount = 256;
constexpr size_t kMaxTextSize = 256;

Key centre_key() { return {"at", type::varying_direction(), "[0, 0]", "The centre."}; }
Key shape_level_key() { return {"level", type::varying_level(), "top", "Its level."}; }

/// The first of its own keys is the shorthand.
KeyTable shape_keys(std::string_view name, const std::vector<Key>& own) {
  KeyTable table{name, own, own.front().name};
  table.add({centre_key(), shape_level_key()});
  return table;
}

ColourCurve read_shape_colour(Fields& fields, const SourceContext& context) {
  if (fields.is_stated("level") || !context.shape_colour) {
    return fields.find<ColourCurve>("level").value_or(ColourCurve());
  }
  fields.resolved().erase("level");
  return *context.shape_colour;
}

ShapeBasis read_basis(Fields& fields, const SourceContext& context) {
  return {context.display(), context.style(), fields.get<CurvePair>("at"),
          read_shape_colour(fields, context)};
}

MadeSource made_shape(const Fields& fields, const SharedLayer& shape, double extent_rad) {
  return {.source = shape, .centre = fields.get<CurvePair>("at"), .extent_rad = extent_rad};
}

/// On the sphere a shape is a flat placard, which cannot reach around the animal.
void require_placard_fits(const Fields& fields, std::string_view key, double extent_rad,
                          const SourceContext& context) {
  if (context.reading.is_flat || extent_rad <= kPi + 1e-9) return;
  throw InputError(fields.location(key),
                   "a shape that faces the animal spans at most 180 degrees; add 'flat: true' to "
                   "the layer, or use a 'window'");
}

double larger_side(const CurvePair& size) { return std::max(size.first(0), size.second(0)); }

MadeSource make_bar_source(Fields& fields, const SourceContext& context) {
  const auto& width = fields.get<Curve>("width");
  require_placard_fits(fields, "width", width(0), context);
  return made_shape(fields, make_rectangle(read_basis(fields, context), {width, kEndlessRad}),
                    width(0));
}

MadeSource make_rectangle_source(Fields& fields, const SourceContext& context) {
  const auto& size = fields.get<CurvePair>("size");
  require_placard_fits(fields, "size", larger_side(size), context);
  return made_shape(fields, make_rectangle(read_basis(fields, context), size), larger_side(size));
}

MadeSource make_disc_source(Fields& fields, const SourceContext& context) {
  const auto& radius = fields.get<Curve>("radius");
  const ShapeBasis basis = read_basis(fields, context);
  const bool is_plain_mask = context.mask_sample_count && !basis.style.is_flat &&
                             !fields.is_stated("level") && !context.shape_colour &&
                             (radius.timing() | basis.centre.timing()).is_still();
  return made_shape(fields,
                    is_plain_mask ? make_sampled_disc(basis.display, basis.centre.direction(0),
                                                      radius(0), sample_count_of(fields, context))
                                  : make_disc(basis, radius),
                    2 * radius(0));
}

MadeSource make_ring_source(Fields& fields, const SourceContext& context) {
  const auto& radius = fields.get<Curve>("radius");
  return made_shape(fields,
                    make_ring(read_basis(fields, context), radius, fields.get<Curve>("thickness")),
                    2 * radius(0));
}

MadeSource make_polygon_source(Fields& fields, const SourceContext& context) {
  require_at_most_one(fields, {"points", "sides"});
  require_at_most_one(fields, {"points", "radius"});
  const ShapeBasis basis = read_basis(fields, context);
  if (fields.is_stated("sides") && fields.is_stated("radius")) {
    const auto& radius = fields.get<Curve>("radius");
    require_placard_fits(fields, "radius", 2 * radius(0), context);
    return made_shape(fields, make_regular_polygon(basis, fields.get<int>("sides"), radius),
                      2 * radius(0));
  }
  const auto corners = type::items_as<CurvePair>(
      fields.find<std::vector<Value>>("points").value_or(std::vector<Value>()));
  if (corners.size() < 3 || corners.size() > kMaxCornerCount) {
    throw InputError(fields.location("points"),
                     fmt::format("a polygon needs 3 to {} 'points', or 'sides' and a 'radius'",
                                 kMaxCornerCount));
  }
  double reach_rad = 0;
  for (const auto& [x, y] : corners) {
    reach_rad = std::max({reach_rad, std::abs(x(0)), std::abs(y(0))});
  }
  require_placard_fits(fields, "points", 2 * reach_rad, context);
  return made_shape(fields, make_polygon(basis, corners), 2 * reach_rad);
}

MadeSource make_gaussian_source(Fields& fields, const SourceContext& context) {
  const auto& sigma = fields.get<CurvePair>("sigma");
  return made_shape(fields, make_gaussian(read_basis(fields, context), sigma),
                    2 * larger_side(sigma));
}

MadeSource make_text_source(Fields& fields, const SourceContext& context) {
  const auto& text = fields.get<std::string>("text");
  if (text.empty() || text.size() > kMaxTextSize || !std::ranges::all_of(text, is_in_font)) {
    throw InputError(fields.location("text"),
                     fmt::format("'text' takes 1 to {} ASCII letters, digits and signs, not {}; "
                                 "draw anything else as a 'sprite'",
                                 kMaxTextSize, quote(text)));
  }
  const auto& height = fields.get<Curve>("height");
  const Bitmap ink = set_in_type(text);
  const double extent_rad = height(0) / kGlyphHeight * std::max(ink.width(), ink.height());
  require_placard_fits(fields, "text", extent_rad, context);
  return made_shape(fields, make_text(read_basis(fields, context), ink, height), extent_rad);
}

Sprite sprite_of(const Picture& picture, const SourceContext& context) {
  const PictureSize kept = kept_sprite_size(picture.size, context.display());
  const auto painted_over = [&](const Colour& backdrop) {
    Canvas canvas(kept.width_px, kept.height_px,
                  context.mask_sample_count ? 1 : context.display().channel_count);
    canvas.fill(backdrop);
    paint_raster(raster_of(picture), {Fit::kStretch}, canvas);
    return canvas;
  };
  return {painted_over({}), painted_over(kFullOn)};
}

MadeSource make_sprite_source(Fields& fields, const SourceContext& context) {
  const auto& path = fields.get<std::string>("file");
  context.reading.inputs.insert(path);
  Picture picture;
  decode_png(*open_file(path), picture);
  const auto [width_px, height_px] = picture.size;
  CurvePair size =
      fields.find<CurvePair>("size").value_or(CurvePair{width_px * context.display().pitch_rad});
  if (!fields.resolved().value("size", Json()).is_array()) {
    size.second = size.first.scaled(static_cast<double>(height_px) / width_px);
  }
  require_placard_fits(fields, "size", larger_side(size), context);
  return made_shape(fields,
                    make_sprite(read_basis(fields, context), sprite_of(picture, context), size),
                    larger_side(size));
}

MadeSource make_window_source(Fields& fields, const SourceContext& context) {
  const Window window{fields.find<CurvePair>("azimuth"), fields.find<CurvePair>("elevation"),
                      read_shape_colour(fields, context)};
  if (window.elevation && window.elevation->first(0) > window.elevation->second(0)) {
    throw InputError(fields.location("elevation"), "give the lower border first");
  }
  return {make_window(context.display(), window, context.reading.is_flat,
                      sample_count_of(fields, context))};
}

}  // namespace

std::vector<SourceKind> shape_kinds() {
  const Key radius{"radius", type::varying_radius(), kRequired, "From the centre to the rim."};
  const ValueType corner =
      type::varying_pair(type::varying_angle(), type::varying_angle(), "[right, up]");
  const ValueType height = type::varying_angle({-90, 90});
  return {
      {shape_keys("bar", {{"width", type::varying_width(), kRequired, "Its full width."}}),
       "An upright bar of endless height.", make_bar_source},
      {shape_keys("rectangle", {{"size", type::varying_size(), kRequired, "Through its centre."}}),
       "A rectangle or square.", make_rectangle_source},
      {shape_keys("disc", {radius}), "A disc.", make_disc_source},
      {shape_keys(
           "ring",
           {radius, {"thickness", type::varying_angle({0, 180}), "1 px", "Inwards from the rim."}}),
       "A ring.", make_ring_source},
      {shape_keys("polygon", {{"points", type::list(corner, "list of [right, up]"), kNoDefault,
                               "Its corners, counted from `at`."},
                              {"sides", type::integer({3, kMaxCornerCount}), kNoDefault,
                               "In place of `points`: a regular polygon with one corner up."},
                              {"radius", type::varying_radius(), kNoDefault,
                               "With `sides`: out to the corners."}}),
       "A polygon, convex or not.", make_polygon_source},
      {shape_keys("gaussian",
                  {{"sigma", type::varying_size(), kRequired, "The standard deviation."}}),
       "A soft spot. As a mask it makes a Gabor patch.", make_gaussian_source},
      {shape_keys("text", {{"text", type::text(), kRequired, "ASCII; lines are centred."},
                           {"height", type::varying_width(), "8 px",
                            "Of a line. Letters are three quarters as wide."}}),
       "Letters in a built-in font.", make_text_source},
      {{"sprite",
        {{"file", type::path(), kRequired, "A PNG file, perhaps with transparency."},
         {"size", type::varying_size(), kNoDefault,
          "A width alone keeps the proportions. By default a pixel is 1 px."},
         centre_key()},
        "file"},
       "A picture that is placed like a shape.",
       make_sprite_source},
      {{"window",
        {{"azimuth",
          type::varying_pair(type::varying_turn(), type::varying_turn(), "[left, right]"),
          kNoDefault, "Its borders. [150, -150] spans the seam behind the animal."},
         {"elevation", type::varying_pair(height, height, "[lower, upper]"), kNoDefault,
          "Its borders."},
         shape_level_key()}},
       "A range of azimuth and elevation.",
       make_window_source}};
}

}  // namespace patc
