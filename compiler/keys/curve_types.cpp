#include "compiler/keys/curve_types.h"

#include "compiler/keys/curve_reader.h"
#include "compiler/keys/reference.h"

namespace patc::type {
namespace {

constexpr Range kAnyTurnDeg = {-1e7, 1e7};
constexpr Range kAnySizeDeg = {0, 3600};

ValueType varying(const Measure& measure) {
  return {measure.value.description + ", or a curve",
          [constant = measure.value] {
            return Json{
                {"anyOf", {constant.schema(), schema_reference(curve_keys()), variable_schema()}}};
          },
          [measure](const NodePtr& node, std::string_view key, const ReadContext& context) {
            if (node->is_map()) return read_curve(node, key, measure, context);
            Value value = measure.value.read(node, key, context);
            if (measure.is_colour) {
              value.held = ColourCurve(std::any_cast<Colour>(value.held));
            } else {
              value.held = Curve(std::any_cast<double>(value.held));
            }
            return value;
          },
          &curve_keys()};
}

Measure angle_measure(Range range_deg) {
  Measure measure{angle(range_deg), angle(), {to_rad(range_deg.min), to_rad(range_deg.max)}};
  if (range_deg.max >= kAnySizeDeg.max) measure.value.description = "angle";
  return measure;
}

/// A pair, or one value from which `complete(Curve)` makes the pair.
template <typename Complete>
ValueType pair_or_one(const ValueType& first, const ValueType& second, const std::string& words,
                      Complete complete) {
  ValueType both = varying_pair(first, second, words);
  return {words + "; each may be a curve",
          [=] {
            return Json{{"anyOf", {both.schema(), first.schema()}}};
          },
          [=](const NodePtr& node, std::string_view key, const ReadContext& context) {
            if (node->is_list()) return both.read(node, key, context);
            Value value = first.read(node, key, context);
            value.held = complete(std::any_cast<Curve>(value.held));
            return value;
          },
          first.keys};
}

CurvePair at_eye_level(const Curve& azimuth) { return {azimuth, 0}; }

}  // namespace

ValueType varying_number(Range range, std::string_view unit) {
  const double span = range.max - range.min;
  return varying({number(range, unit), number({-1000 * span, 1000 * span}, unit), range});
}

ValueType varying_share(Range range) {
  return varying({share(range), share({-1000, 1000}), range});
}

ValueType varying_angle(Range range_deg) {
  Measure measure = angle_measure(range_deg);
  if (range_deg.min <= -360) measure.limits = {-1e9, 1e9};
  return varying(measure);
}

ValueType varying_width() {
  Measure measure = angle_measure(kAnySizeDeg);
  measure.full_angles_per_unit = 1;
  return varying(measure);
}

ValueType varying_radius() {
  Measure measure = angle_measure({0, 180});
  measure.full_angles_per_unit = 2;
  return varying(measure);
}

ValueType varying_turn() {
  Measure measure = angle_measure(kAnyTurnDeg);
  measure.limits = {-1e9, 1e9};
  measure.cycle = 2 * kPi;
  return varying(measure);
}

ValueType varying_level() {
  ValueType change = number({-1e7, 1e7});
  change.read = [read_levels = change.read](const NodePtr& node, std::string_view key,
                                            const ReadContext& context) {
    Value value = read_levels(node, key, context);
    value.held = std::any_cast<double>(value.held) / (context.level_count - 1);
    return value;
  };
  return varying({.value = level(), .change = change, .limits = {0, 1}, .is_colour = true});
}

ValueType varying_pair(const ValueType& first, const ValueType& second,
                       const std::string& description) {
  ValueType both = pair(first, second, description);
  both.read = [read_both = both.read](const NodePtr& node, std::string_view key,
                                      const ReadContext& context) {
    Value value = read_both(node, key, context);
    const auto curves = items_as<Curve>(std::any_cast<std::vector<Value>&>(value.held));
    value.held = CurvePair{curves[0], curves[1]};
    return value;
  };
  return both;
}

ValueType varying_direction() {
  ValueType elevation = varying_angle({-90, 90});
  elevation.read = [on_sphere = elevation.read](const NodePtr& node, std::string_view key,
                                                const ReadContext& context) {
    return context.is_flat ? varying_angle().read(node, key, context)
                           : on_sphere(node, key, context);
  };
  return pair_or_one(varying_turn(), elevation, "[azimuth, elevation] or an azimuth", at_eye_level);
}

ValueType varying_offset() {
  return pair_or_one(varying_turn(), varying_angle(), "[right, up] or an angle to the right",
                     at_eye_level);
}

ValueType varying_size() {
  return pair_or_one(varying_width(), varying_width(), "[width, height] or one angle",
                     [](const Curve& side) {
                       return CurvePair{side, side};
                     });
}

}  // namespace patc::type
