#include "compiler/keys/colour_type.h"

#include <fmt/core.h>

#include <array>
#include <charconv>

#include "compiler/keys/types.h"
#include "compiler/text/encoding.h"
#include "compiler/text/number.h"
#include "generators/canvas/colour.h"

namespace patc {
namespace {

constexpr std::array<std::pair<std::string_view, Colour>, 9> kNamedColours = {{
    {"top", {1, 1, 1}},
    {"black", {0, 0, 0}},
    {"white", {1, 1, 1}},
    {"red", {1, 0, 0}},
    {"green", {0, 1, 0}},
    {"blue", {0, 0, 1}},
    {"yellow", {1, 1, 0}},
    {"cyan", {0, 1, 1}},
    {"magenta", {1, 0, 1}},
}};

std::optional<Colour> parse_hex_colour(std::string_view text) {
  if (!text.starts_with('#') || (text.size() != 7 && text.size() != 9)) return std::nullopt;
  uint32_t bytes = 0;
  if (std::from_chars(text.begin() + 1, text.end(), bytes, 16).ptr != text.end()) {
    return std::nullopt;
  }
  if (text.size() == 7) bytes <<= 8;
  const auto channel = [bytes](int shift) { return (bytes >> shift & 0xFF) / 255.0; };
  return Colour{channel(24), channel(16), channel(8), channel(0)};
}

Colour read_colour_word(const Node& node, std::string_view key) {
  const std::string word = to_lower(trim(node.text));
  Words names;
  for (const auto& [name, colour] : kNamedColours) {
    if (word == name) return colour;
    names.push_back(name);
  }
  if (const auto colour = parse_hex_colour(word)) return *colour;
  throw InputError(node.location,
                   fmt::format("'{}' takes a level, [red, green, blue], '#rrggbb' or a name, not "
                               "{}; {}",
                               key, quote(node.text), suggest(word, names)));
}

Value read_level(const NodePtr& node, std::string_view key, const ReadContext& context) {
  const double top = context.level_count - 1;
  const auto intensity = [&](const NodePtr& number) {
    return std::any_cast<double>(type::number({0, top}).read(number, key, context).held) / top;
  };
  if (is_unquoted_colour(*node)) {
    throw InputError(node->location, "put the colour in quotes, since # starts a comment");
  }

  Colour colour;
  if (node->is_list()) {
    const std::vector<NodePtr>& items = node->items;
    if (items.size() != 3 && items.size() != 4) {
      throw InputError(node->location,
                       fmt::format("as a list, '{}' takes the levels of red, green, blue and "
                                   "perhaps white",
                                   key));
    }
    colour = {intensity(items[0]), intensity(items[1]), intensity(items[2]),
              items.size() == 4 ? intensity(items[3]) : 0};
  } else if (node->is_scalar() && !parse_quantity(node->text)) {
    colour = read_colour_word(*node, key);
  } else {
    colour = Colour::grey(intensity(node));
  }

  const auto level = [top](double value) { return rounded_for_manifest(value * top); };
  if (colour == Colour::grey(colour.red)) return {colour, level(colour.red)};
  Json levels = {level(colour.red), level(colour.green), level(colour.blue)};
  if (colour.white != 0) levels.push_back(level(colour.white));
  return {colour, levels};
}

}  // namespace

bool is_unquoted_colour(const Node& node) {
  if (!node.is_null() || !node.location.file) return false;
  const std::string_view rest = node.location.text_after();
  const std::string_view value = trim(rest.substr(rest.find(':') + 1));
  return parse_hex_colour(value.substr(0, value.find_first_of(" ,}"))).has_value();
}

ValueType type::level() {
  return {"level",
          [] {
            const Json number = {{"type", {"number", "string"}}};
            return Json{{"type", {"number", "string", "array"}}, {"items", number}};
          },
          read_level};
}

}  // namespace patc
