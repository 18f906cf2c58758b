#include "compiler/targets/target_keys.h"

#include "compiler/keys/fields.h"
#include "compiler/keys/types.h"
#include "compiler/targets/g4_target.h"
#include "compiler/targets/g6_target.h"

namespace patc {

const KeyTable& target_keys() {
  static const KeyTable table{
      "set",
      {{"arena", arena_type(), kRequired,
        "A known arena, the path of an arena or rig file, or that file's keys."},
       {"front", type::angle(), "0",
        "The azimuth, from the middle of the picture, that the animal faces. All other azimuths "
        "count from it."},
       {"layout", type::choice({"full", "compact"}), "full",
        "How files store an arena with columns missing: `full` as controllers expect, where it "
        "fits in 48 panels, or `compact` with the installed columns alone."}}};
  return table;
}

std::shared_ptr<const Target> read_target(const NodePtr& keys, const ReadContext& context) {
  // `front` may be in px, which only the arena can tell.
  ReadContext on_arena = context;
  if (const auto arena = read_ahead(*keys, *target_keys().find("arena"), context)) {
    on_arena.pitch_rad = std::any_cast<const ArenaDescription&>(arena->held).pitch_rad();
  }
  const Fields fields(keys, target_keys(), on_arena);
  fields.require_valid();
  return make_arena_target(fields.get<ArenaDescription>("arena"),
                           fields.choice<g6::GridLayout>("layout"), fields.get<double>("front"));
}

std::shared_ptr<const Target> make_arena_target(const ArenaDescription& arena,
                                                g6::GridLayout layout, double front_rad) {
  return arena.generation == PanelGeneration::kG6 ? make_g6_target(arena, layout, front_rad)
                                                  : make_g4_target(arena, front_rad);
}

std::shared_ptr<const Target> stand_in_target() {
  Diagnostics unused;
  return make_g6_target(load_arena("G6_2x10", unused), g6::GridLayout::kFull, 0);
}

}  // namespace patc
