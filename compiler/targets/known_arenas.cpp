#include "compiler/targets/known_arenas.h"

#include <fmt/core.h>

#include "formats/g4/header.h"

namespace patc {

const GenerationFacts& facts_of(PanelGeneration generation) {
  constexpr int kMaxG4PanelCount = 256;
  static constexpr GenerationFacts kFacts[] = {
      {"G6", "G6", g6::kPanelSidePx, g6::kMaxPanelCount, g6::kMaxArenaId},
      {"G4", "G4", g4::kPanelSidePx, kMaxG4PanelCount, g4::kMaxArenaId},
      {"G4.1", "G41", g4::kPanelSidePx, kMaxG4PanelCount, g4::kMaxArenaId}};
  return kFacts[static_cast<int>(generation)];
}

std::vector<KnownArena> known_arenas() {
  std::vector<KnownArena> arenas;
  arenas.reserve(g6::kArenas.size() + g4::kArenas.size());
  for (const g6::Arena& each : g6::kArenas) arenas.push_back({each, PanelGeneration::kG6});
  for (const g4::Arena& each : g4::kArenas) {
    arenas.push_back(
        {{each.name, each.id, each.rows, each.circle_cols, g6::low_bits(each.installed_col_count)},
         each.generation == g4::Generation::kG4 ? PanelGeneration::kG4 : PanelGeneration::kG41});
  }
  return arenas;
}

Words known_arena_names() {
  Words names;
  for (const KnownArena& known : known_arenas()) names.push_back(known.name);
  return names;
}

void name_arena(ArenaDescription& arena) {
  const g6::Arena own = arena.g6_arena();
  for (const KnownArena& known : known_arenas()) {
    if (known.generation == arena.generation && known.rows == own.rows &&
        known.circle_cols == own.circle_cols && known.installed_cols == own.installed_cols) {
      arena.name = known.name;
      arena.id = known.id;
      return;
    }
  }
  arena.name = fmt::format("{}_{}x{}", facts_of(arena.generation).name_prefix, own.rows,
                           own.installed_col_count());
  if (own.installed_col_count() < own.circle_cols) {
    arena.name += fmt::format("of{}", own.circle_cols);
  }
}

}  // namespace patc
