#include "compiler/set/sync_patch.h"

#include "compiler/keys/curve_types.h"
#include "compiler/keys/wave_keys.h"
#include "compiler/text/encoding.h"
#include "generators/effects/retiming.h"
#include "generators/effects/stack.h"
#include "generators/shapes/shapes.h"

namespace patc {
namespace {

Direction middle_of_corner(int corner, double size_rad, const Display& display) {
  const bool is_right = corner % 2 == 1;
  const bool is_top = corner >= 2;
  const Direction last =
      display.place(is_right ? display.width_px - 1 : 0, is_top ? 0 : display.height_px - 1);
  const double inset_rad = (size_rad - display.pitch_rad) / 2;
  return {last.azimuth_rad + (is_right ? -inset_rad : inset_rad),
          last.elevation_rad + (is_top ? -inset_rad : inset_rad)};
}

const KeyTable& sync_keys() {
  static const KeyTable table{
      "sync",
      {{"corner", type::choice({"bottom_left", "bottom_right", "top_left", "top_right"}),
        "bottom_left", "Of the picture."},
       {"at", type::direction(), kNoDefault, "In place of `corner`: its centre on the pixel grid."},
       {"size", type::angle({0, 180}), "4 px", "Its side."},
       {"level", type::varying_level(), "{wave: square, low: 0, high: top, period: 2}",
        "Counts the frames of the finished pattern."}},
      "corner"};
  return table;
}

}  // namespace

ValueType sync_type() {
  const ValueType keys = type::map(sync_keys());
  return {"true, false or keys",
          [=] {
            return Json{{"anyOf", {keys.schema(), type::boolean().schema()}}};
          },
          [=](const NodePtr& node, std::string_view key, const ReadContext& context) {
            const std::string word = to_lower(node->text);
            if (word == "false") return Value{{}, false};
            const auto no_keys = std::make_shared<Node>(Node{Node::Kind::kNull, node->location});
            return keys.read(word == "true" ? no_keys : node, key, context);
          },
          keys.keys};
}

SharedLayer with_sync_patch(const SharedLayer& picture, const Fields& sync,
                            const Display& display) {
  require_at_most_one(sync, {"corner", "at"});
  const double size_rad = std::max(display.pitch_rad, sync.get<double>("size"));
  const Direction centre = sync.find<Direction>("at").value_or(
      middle_of_corner(sync.get<int>("corner"), size_rad, display));
  const ShapeBasis basis{display,
                         {.is_flat = true, .is_crisp = true},
                         {centre.azimuth_rad, centre.elevation_rad},
                         sync.get<ColourCurve>("level")};
  return with_length(make_stack(display, {picture, make_rectangle(basis, {size_rad, size_rad})}),
                     picture->frame_count());
}

}  // namespace patc
