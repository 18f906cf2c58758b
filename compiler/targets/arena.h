// Arenas by name, inline, or from the arena and rig files that labs keep.
#pragma once

#include <string>

#include "compiler/keys/key.h"
#include "formats/core/g6_arenas.h"
#include "generators/geometry/display.h"

namespace patc {

enum class PanelGeneration { kG6, kG4, kG41 };

struct ArenaDescription {
  PanelGeneration generation = PanelGeneration::kG6;
  std::string name;  ///< Of the known arena with these panels, or made up in the same style.
  int id = 0;
  Cylinder cylinder;
  bool is_upside_down = false;
  Json resolved;

  double pitch_rad() const { return 2 * kPi / (cylinder.circle_cols * cylinder.panel_side_px); }
  /// It refers to `name`, so must not outlive this.
  g6::Arena g6_arena() const;
};

/// ArenaDescription
ValueType arena_type();

/// For a name or path given on the command line. Throws Error or AlreadyReported.
ArenaDescription load_arena(const std::string& name_or_path, Diagnostics& diagnostics);

}  // namespace patc
