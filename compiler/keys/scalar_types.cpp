#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "compiler/files/paths.h"
#include "compiler/keys/types.h"
#include "compiler/text/encoding.h"
#include "compiler/text/number.h"
#include "formats/core/ascii.h"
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
  Quantity quantity = read_quantity(node, key, "a number");
  if (unit == "A" && equals_ignoring_case(quantity.unit, "mA")) {
    quantity.value /= 1000;
  } else if (!quantity.unit.empty() && !equals_ignoring_case(quantity.unit, unit)) {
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

double require_rate_hz(const Node& node, std::string_view key, const ReadContext& context) {
  if (context.rate_hz) return *context.rate_hz;
  throw InputError(node.location, fmt::format("'{}' counts in seconds here, so the pattern needs a "
                                              "'rate' in frames a second",
                                              key));
}

double read_frames(const Node& node, std::string_view key, const ReadContext& context) {
  constexpr std::string_view kExpected = "a number of frames, or a time such as 2 s or 500 ms";
  const auto [value, written_unit] = read_quantity(node, key, kExpected);
  const std::string unit = to_lower(written_unit);
  if (unit.empty() || unit == "frame" || unit == "frames") return value;
  if (unit != "s" && unit != "ms") refuse(node, key, kExpected);
  return value * require_rate_hz(node, key, context) / (unit == "ms" ? 1000 : 1);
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

ValueType share(Range range) {
  return {fmt::format("share, {}", describe(range)), schema_of({"number", "string"}),
          [=](const NodePtr& node, std::string_view key, const ReadContext&) {
            const auto [number, unit] = read_quantity(*node, key, "a share such as 0.5 or 50%");
            if (!unit.empty() && unit != "%") refuse(*node, key, "a share such as 0.5 or 50%");
            const double value = unit.empty() ? number : number / 100;
            check_range(value, range, *node, key, " (or that in percent, such as 50%)");
            return Value{value, value};
          }};
}

ValueType time(Range range_frames) {
  return {"time", schema_of({"number", "string"}),
          [=](const NodePtr& node, std::string_view key, const ReadContext& context) {
            const double frames = read_frames(*node, key, context);
            check_range(frames, range_frames, *node, key, " frames");
            return Value{frames, rounded_for_manifest(frames)};
          }};
}

ValueType whole_frames(Range range_frames) {
  return {"time", schema_of({"integer", "string"}),
          [=](const NodePtr& node, std::string_view key, const ReadContext& context) {
            const double exact = read_frames(*node, key, context);
            const double frames = std::round(exact);
            if (frames != exact && parse_quantity(node->text)->unit.empty()) {
              refuse(*node, key, "a whole number of frames, or a time such as 1.5 s");
            }
            if (frames == 0 && exact != 0) refuse(*node, key, "at least half a frame");
            check_range(frames, range_frames, *node, key, " frames");
            return Value{static_cast<int>(frames), static_cast<int>(frames)};
          }};
}

ValueType frequency() {
  return {"number, in Hz", schema_of({"number", "string"}),
          [](const NodePtr& node, std::string_view key, const ReadContext& context) {
            const double hertz = read_number(*node, key, {-1e6, 1e6}, "Hz");
            return Value{hertz / require_rate_hz(*node, key, context), hertz};
          }};
}

ValueType per_second(const ValueType& amount) {
  return {amount.description + ", a second", schema_of({"number", "string"}),
          [=](const NodePtr& node, std::string_view key, const ReadContext& context) {
            const auto bare = std::make_shared<Node>(*node);
            if (bare->text.ends_with("/s")) bare->text.resize(bare->text.size() - 2);
            Value value = amount.read(bare, key, context);
            value.held = std::any_cast<double>(value.held) / require_rate_hz(*node, key, context);
            return value;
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
