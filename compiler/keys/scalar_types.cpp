#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "compiler/files/paths.h"
#include "compiler/keys/types.h"
#include "compiler/text/encoding.h"
#include "compiler/text/number.h"
#include "formats/core/ascii.h"
#include "generators/canvas/colour.h"
#include "generators/geometry/direction.h"

namespace patc::type {
namespace {

const std::string& scalar_text(const Node& node, std::string_view key, std::string_view expected) {
  if (node.is_scalar()) return node.text;
  const char* found = node.is_null()   ? "but has no value"
                      : node.is_list() ? "not a list"
                                       : "not a map";
  throw InputError(node.location, fmt::format("'{}' takes {}, {}", key, expected, found));
}

[[noreturn]] void refuse(const Node& node, std::string_view key, std::string_view expected) {
  throw InputError(node.location,
                   fmt::format("'{}' takes {}, not {}", key, expected, quote(node.text)));
}

Quantity read_quantity(const Node& node, std::string_view key, std::string_view expected) {
  const std::optional<Quantity> quantity = parse_quantity(scalar_text(node, key, expected));
  if (!quantity) refuse(node, key, expected);
  if (quantity->unit.size() > 1 && quantity->unit[0] == ',' && is_ascii_digit(quantity->unit[1])) {
    throw InputError(node.location,
                     fmt::format("{} is not a number; write a decimal point, and no separator "
                                 "between thousands",
                                 quote(node.text)));
  }
  return *quantity;
}

std::string describe(Range range) { return fmt::format("{} to {}", range.min, range.max); }

void check_range(double value, Range range, const Node& node, std::string_view key,
                 std::string_view unit) {
  // The slack keeps a limit reachable in other units, as with 50 px for 90 degrees.
  constexpr double kSlack = 1e-12;
  if (value >= range.min - kSlack && value <= range.max + kSlack) return;
  throw InputError(node.location, fmt::format("'{}' must be from {}{}, not {}", key,
                                              describe(range), unit, quote(node.text)));
}

double read_number(const Node& node, std::string_view key, Range range, std::string_view unit) {
  const Quantity quantity = read_quantity(node, key, "a number");
  if (!quantity.unit.empty() && !equals_ignoring_case(quantity.unit, unit)) {
    refuse(node, key, "a number");
  }
  check_range(quantity.value, range, node, key, unit);
  return quantity.value;
}

int read_integer(const Node& node, std::string_view key, Range range) {
  const double value = read_number(node, key, range, "");
  if (value != std::floor(value)) refuse(node, key, "a whole number");
  return static_cast<int>(value);
}

double read_degrees(const Node& node, std::string_view key, double pitch_rad) {
  constexpr std::string_view kExpected = "an angle such as 36, 20 px or 0.5 rad";
  const auto [value, written_unit] = read_quantity(node, key, kExpected);
  const std::string unit = to_lower(written_unit);
  if (unit == "px") return value * to_deg(pitch_rad);
  if (unit == "rad") return to_deg(value);
  // The ordinal indicator and the ring look like the degree sign, and keyboards offer them.
  for (const char* degrees : {"", "deg", "degree", "degrees", "\u00B0", "\u00BA", "\u02DA"}) {
    if (unit == degrees) return value;
  }
  refuse(node, key, kExpected);
}

std::function<Json()> schema_of(const char* json_type, Range range) {
  return [=] { return Json{{"type", json_type}, {"minimum", range.min}, {"maximum", range.max}}; };
}

std::function<Json()> schema_of(std::vector<std::string> json_types) {
  return [json_types = std::move(json_types)] { return Json{{"type", json_types}}; };
}

}  // namespace

ValueType integer(Range range) {
  return {"whole number, " + describe(range), schema_of("integer", range),
          [=](const NodePtr& node, std::string_view key, const ReadContext&) {
            const int value = read_integer(*node, key, range);
            return Value{value, value};
          }};
}

ValueType integer_among(std::vector<int> allowed) {
  const std::string description = fmt::format("{}", fmt::join(allowed, " or "));
  return {description,
          [=] {
            return Json{{"enum", allowed}};
          },
          [=](const NodePtr& node, std::string_view key, const ReadContext&) {
            const Quantity quantity = read_quantity(*node, key, description);
            const auto found = std::find(allowed.begin(), allowed.end(), quantity.value);
            if (found == allowed.end() || !quantity.unit.empty()) refuse(*node, key, description);
            return Value{*found, *found};
          }};
}

ValueType number(Range range, std::string_view unit) {
  return {fmt::format("number, {}{}", describe(range), unit),
          unit.empty() ? schema_of("number", range) : schema_of({"number", "string"}),
          [=](const NodePtr& node, std::string_view key, const ReadContext&) {
            const double value = read_number(*node, key, range, unit);
            return Value{value, value};
          }};
}

ValueType angle(Range range_deg) {
  const bool is_any_angle = range_deg.min <= -360;
  return {is_any_angle ? "angle" : "angle, " + describe(range_deg), schema_of({"number", "string"}),
          [=](const NodePtr& node, std::string_view key, const ReadContext& context) {
            const double degrees = read_degrees(*node, key, context.pitch_rad);
            check_range(degrees, range_deg, *node, key, " degrees");
            return Value{to_rad(degrees), rounded_for_manifest(degrees)};
          }};
}

ValueType level() {
  return {"level", schema_of({"number", "string"}),
          [](const NodePtr& node, std::string_view key, const ReadContext& context) {
            const double top = context.level_count - 1;
            const double value = equals_ignoring_case(node->text, "top")
                                     ? top
                                     : read_number(*node, key, {0, top}, "");
            return Value{Colour::grey(value / top), value};
          }};
}

ValueType boolean() {
  return {"true or false", schema_of({"boolean"}),
          [](const NodePtr& node, std::string_view key, const ReadContext&) {
            const std::string word = to_lower(scalar_text(*node, key, "true or false"));
            if (word == "true" || word == "yes" || word == "on") return Value{true, true};
            if (word == "false" || word == "no" || word == "off") return Value{false, false};
            refuse(*node, key, "true or false");
          }};
}

ValueType choice(Words words) {
  return {either_of(words),
          [=] {
            return Json{{"enum", words}};
          },
          [=](const NodePtr& node, std::string_view key, const ReadContext&) {
            const std::string_view word = trim(scalar_text(*node, key, either_of(words)));
            for (size_t i = 0; i < words.size(); ++i) {
              if (equals_ignoring_case(word, words[i])) return Value{static_cast<int>(i), words[i]};
            }
            throw InputError(node->location, fmt::format("'{}' cannot be {}; {}", key, quote(word),
                                                         suggest(word, words)));
          }};
}

ValueType text() {
  return {"text", schema_of({"string", "number"}),
          [](const NodePtr& node, std::string_view key, const ReadContext&) {
            const std::string& value = scalar_text(*node, key, "text");
            return Value{value, value};
          }};
}

ValueType path() {
  return {"path", schema_of({"string"}),
          [](const NodePtr& node, std::string_view key, const ReadContext&) {
            const std::string& written = scalar_text(*node, key, "a path");
            if (written.empty()) refuse(*node, key, "a path");
            if (printable(written) != written) {
              refuse(*node, key, "a path (between double quotes, a backslash starts an escape)");
            }
            return Value{path_from(node->location.file->path(), written),
                         with_forward_slashes(written)};
          }};
}

}  // namespace patc::type
