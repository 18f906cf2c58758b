#include "compiler/targets/display_keys.h"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/keys/reference.h"
#include "compiler/keys/types.h"

namespace patc {
namespace {

/// That of a G6 2x10 arena, so that a set written for one keeps its scale.
constexpr double kUsualPitchDeg = 1.8;

const std::vector<DisplayKind>& display_kinds() {
  static const std::vector<DisplayKind> kinds = {ws2812_kind(), nx4_kind(), mbi5034_kind()};
  return kinds;
}

Words display_kind_names() {
  Words names;
  for (const DisplayKind& kind : display_kinds()) names.push_back(kind.keys.name);
  return names;
}

const KeyTable& display_keys() {
  static const KeyTable table = [] {
    KeyTable keys{"display"};
    for (const DisplayKind& kind : display_kinds()) {
      keys.keys.push_back({kind.keys.name, type::map(kind.keys), kNoDefault, kind.help});
    }
    keys.keys.push_back({"gamma", type::number({0.1, 10}), "1",
                         "LEDs are driven with each level's share of the top one, raised to this "
                         "power. At 1 light is in proportion to level; 2.2 suits photographs."});
    keys.keys.push_back({"pitch", type::angle({0.001, 360}), kNoDefault,
                         "The angle from one pixel to the next. By default 1.8, or less if the "
                         "display would then span over 180; a ring spans 360."});
    return keys;
  }();
  return table;
}

/// `display: nx4` stands for `display: {nx4: {}}`.
NodePtr expand_bare_kind(const NodePtr& node, std::string_view key, const ReadContext& context) {
  if (!node->is_scalar()) return node;
  const Words names = display_kind_names();
  auto name = std::make_shared<Node>(*node);
  name->text = names[std::any_cast<int>(type::choice(names).read(node, key, context).held)];
  const auto no_keys = std::make_shared<Node>(Node{Node::Kind::kNull, node->location});
  return std::make_shared<Node>(
      Node{.kind = Node::Kind::kMap, .location = node->location, .entries = {{name, no_keys}}});
}

const DisplayKind& stated_display_kind(const Fields& fields) {
  const auto is_stated = [&](const DisplayKind& kind) { return fields.is_stated(kind.keys.name); };
  if (std::ranges::count_if(display_kinds(), is_stated) != 1) {
    throw InputError(fields.location(),
                     "a display is exactly one of " + either_of(display_kind_names()));
  }
  return *std::ranges::find_if(display_kinds(), is_stated);
}

double read_pitch_rad(const Fields& fields, const LedDisplay& display) {
  const int width_px = display.shape().width_px;
  const std::optional<double> stated = fields.find<double>("pitch");
  if (!stated) {
    return display.is_ring ? 2 * kPi / width_px : std::min(to_rad(kUsualPitchDeg), kPi / width_px);
  }
  constexpr double kSlackRad = 1e-9;
  if (*stated * width_px > 2 * kPi + kSlackRad) {
    throw InputError(fields.location("pitch"),
                     fmt::format("{} pixels at this pitch span more than a full circle; the most "
                                 "is {:.6g} degrees",
                                 width_px, 360.0 / width_px));
  }
  return *stated;
}

Value read_display(const NodePtr& node, std::string_view key, const ReadContext& context) {
  const Fields fields(expand_bare_kind(node, key, context), display_keys(), context);
  fields.require_valid();
  const DisplayKind& kind = stated_display_kind(fields);
  Fields own_fields = fields.get<Fields>(kind.keys.name);
  LedDisplay display = kind.read(own_fields, context);
  display.gamma = fields.get<double>("gamma");
  display.pitch_rad = read_pitch_rad(fields, display);
  display.resolved = {{"name", kind.keys.name},
                      {kind.keys.name, own_fields.resolved()},
                      {"gamma", display.gamma},
                      {"pitch", rounded_for_manifest(to_deg(display.pitch_rad))}};
  return {std::move(display)};
}

}  // namespace

ValueType display_type() {
  return {"name or keys",
          [] {
            return Json{
                {"anyOf", {{{"enum", display_kind_names()}}, schema_reference(display_keys())}}};
          },
          read_display, &display_keys()};
}

}  // namespace patc
