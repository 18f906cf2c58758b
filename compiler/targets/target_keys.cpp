#include "compiler/targets/target_keys.h"

#include "compiler/keys/fields.h"
#include "compiler/keys/types.h"
#include "compiler/targets/display_keys.h"
#include "compiler/targets/g4_target.h"
#include "compiler/targets/g6_target.h"
#include "formats/streams/nx4_codec.h"

namespace patc {
namespace {

void require_suitable_extras(const ExtraFiles& extras, bool is_g6_arena, bool is_display) {
  for (const ExtraFile extra : extras) {
    if (extra == ExtraFile::kCHeader && !is_display) {
      throw Error("a C header is for a 'display', not an arena");
    }
    if (extra != ExtraFile::kCHeader && !is_g6_arena) {
      throw Error("g6stream and g6spi files are for G6 arenas");
    }
  }
}

/// `front` may be in px, which only the arena or the display can tell.
double read_pitch_ahead(const Node& keys, const ReadContext& context) {
  if (const auto arena = read_ahead(keys, *target_keys().find("arena"), context)) {
    return std::any_cast<const ArenaDescription&>(arena->held).pitch_rad();
  }
  const auto display = read_ahead(keys, *target_keys().find("display"), context);
  return display ? std::any_cast<const LedDisplay&>(display->held).pitch_rad : 0;
}

void require_arena_or_display(const Fields& fields) {
  if (!fields.is_stated("display")) {
    if (fields.is_stated("arena")) return;
    throw InputError(fields.location(), "set needs 'arena' (name, path or keys) or 'display'");
  }
  if (fields.is_stated("arena")) {
    throw InputError(fields.location("display"), "a set has an 'arena' or a 'display', not both");
  }
  if (fields.is_stated("layout")) {
    throw InputError(fields.location("layout"), "'layout' is for an arena, not a 'display'");
  }
}

std::shared_ptr<const Target> make_stated_target(const Fields& fields) {
  ExtraFiles extras;
  for (const int index : type::items_as<int>(fields.get<std::vector<Value>>("outputs"))) {
    extras.push_back(static_cast<ExtraFile>(index));
  }
  const double front_rad = fields.get<double>("front");
  if (fields.is_stated("arena")) {
    return make_arena_target(fields.get<ArenaDescription>("arena"),
                             fields.choice<g6::GridLayout>("layout"), front_rad, extras);
  }
  require_suitable_extras(extras, false, true);
  return make_led_target(fields.get<LedDisplay>("display"), front_rad, extras);
}

}  // namespace

const KeyTable& target_keys() {
  static const KeyTable table{
      "set",
      {{"arena", arena_type(), kNoDefault,
        "A known arena, the path of an arena or rig file, or that file's keys. A set has this or a "
        "`display`."},
       {"display", display_type(), kNoDefault,
        "LED strips, a tile or panels, in place of an arena."},
       {"front", type::angle(), "0",
        "The azimuth, from the middle of the picture, that the animal faces. All other azimuths "
        "count from it."},
       {"layout", type::choice({"full", "compact"}), "full",
        "How files store an arena with columns missing: `full` as controllers expect, where it "
        "fits in 48 panels, or `compact` with the installed columns alone."},
       {"outputs", type::one_or_list(type::choice({"g6stream", "g6spi", "c_header"})), "[]",
        "Further files for each pattern: the first two for a G6 arena, the last for a display."}}};
  return table;
}

std::shared_ptr<const Target> read_target(const NodePtr& keys, const ReadContext& context) {
  ReadContext on_target = context;
  on_target.pitch_rad = read_pitch_ahead(*keys, context);
  const Fields fields(keys, target_keys(), on_target);
  fields.require_valid();
  require_arena_or_display(fields);
  try {
    return make_stated_target(fields);
  } catch (const Error& unsuitable) {
    throw InputError(fields.location("outputs"), unsuitable.what());
  }
}

std::shared_ptr<const Target> make_arena_target(const ArenaDescription& arena,
                                                g6::GridLayout layout, double front_rad,
                                                const ExtraFiles& extras) {
  const bool is_g6 = arena.generation == PanelGeneration::kG6;
  require_suitable_extras(extras, is_g6, false);
  return is_g6 ? make_g6_target(arena, layout, front_rad, extras)
               : make_g4_target(arena, front_rad);
}

std::shared_ptr<const Target> stand_in_target(const Node& keys) {
  if (keys.find("display")) {
    // It takes the levels of every kind, so that none is blamed for the display's fault.
    const auto codec = std::make_shared<stream::Nx4Codec>(stream::Nx4Settings{});
    return make_led_target({.level_counts = {2, 4, 8, 16, 32, 64, 128, 256, 4096},
                            .codec_for = same_codec_at_any_levels(codec),
                            .pitch_rad = to_rad(1)},
                           0);
  }
  Diagnostics unused;
  return make_g6_target(load_arena("G6_2x10", unused), g6::GridLayout::kFull, 0);
}

}  // namespace patc
