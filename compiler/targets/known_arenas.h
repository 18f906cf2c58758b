// The generations of panels, and the arenas that have names.
#pragma once

#include <string_view>
#include <vector>

#include "compiler/targets/arena.h"

namespace patc {

struct GenerationFacts {
  std::string_view word;
  std::string_view name_prefix;
  int panel_side_px;
  int max_panel_count;
  int max_arena_id;
};

const GenerationFacts& facts_of(PanelGeneration generation);

struct KnownArena : g6::Arena {
  PanelGeneration generation;
};

std::vector<KnownArena> known_arenas();
Words known_arena_names();

/// Gives it the name and id of the known arena with the same panels, or else makes up a name.
void name_arena(ArenaDescription& arena);

}  // namespace patc
