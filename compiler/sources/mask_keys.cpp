#include "compiler/sources/mask_keys.h"

#include "compiler/keys/types.h"

namespace patc {
namespace {

const KeyTable& mask_keys() {
  static const KeyTable disc{
      "disc",
      {{"at", type::direction(), "[0, 0]", "The centre."},
       {"radius", type::angle({0, 180}), kRequired, "The angle from the centre to the rim."}}};
  static const KeyTable window{
      "window",
      {{"azimuth", type::tuple(type::angle(), 2), kNoDefault,
        "The left and right border. [150, -150] spans the seam behind the animal."},
       {"elevation", type::tuple(type::angle({-90, 90}), 2), kNoDefault,
        "The lower and upper border."}}};
  static const KeyTable mask{
      "mask",
      {{"disc", type::map(disc), kNoDefault, "Show what lies within an angle of one direction."},
       {"window", type::map(window), kNoDefault, "Show a range of azimuth and elevation."},
       {"invert", type::boolean(), "false", "Hide that, and show the rest."}}};
  return mask;
}

std::optional<std::vector<double>> find_borders(const Fields& window, std::string_view key) {
  const auto borders = window.find<std::vector<Value>>(key);
  return borders ? std::optional(type::items_as<double>(*borders)) : std::nullopt;
}

void check_mask_part(const Fields& part) {
  if (part.is_stated("disc") == part.is_stated("window")) {
    throw InputError(part.location(),
                     "a mask has either 'disc' or 'window'; list several to combine them");
  }
  if (!part.is_stated("window")) return;
  const auto& window = part.get<Fields>("window");
  if (const auto borders = find_borders(window, "elevation");
      borders && borders->front() > borders->back()) {
    throw InputError(window.location("elevation"), "give the lower border first");
  }
}

MaskWeights part_weights(const Fields& part, const Display& display, int sample_count) {
  if (const auto disc = part.find<Fields>("disc")) {
    return disc_mask(display, disc->get<Direction>("at"), disc->get<double>("radius"),
                     sample_count);
  }
  MaskWeights weights(display.pixel_count(), 1);
  const auto& window = part.get<Fields>("window");
  if (const auto borders = find_borders(window, "azimuth")) {
    multiply_mask(weights, azimuth_mask(display, borders->front(), borders->back(), sample_count));
  }
  if (const auto borders = find_borders(window, "elevation")) {
    multiply_mask(weights,
                  elevation_mask(display, borders->front(), borders->back(), sample_count));
  }
  return weights;
}

}  // namespace

MaskWeights Mask::weights(const Display& display, int sample_count) const {
  MaskWeights product(display.pixel_count(), 1);
  for (const Fields& part : parts) {
    MaskWeights factor = part_weights(part, display, sample_count);
    if (part.get<bool>("invert")) invert_mask(factor);
    multiply_mask(product, factor);
  }
  return product;
}

ValueType mask_type() {
  ValueType mask = type::one_or_list(type::map(mask_keys()));
  mask.read = [read_parts = mask.read](const NodePtr& node, std::string_view key,
                                       const ReadContext& context) {
    Value value = read_parts(node, key, context);
    Mask parts{type::items_as<Fields>(std::any_cast<std::vector<Value>&>(value.held))};
    for (const Fields& part : parts.parts) check_mask_part(part);
    value.held = std::move(parts);
    return value;
  };
  return mask;
}

}  // namespace patc
