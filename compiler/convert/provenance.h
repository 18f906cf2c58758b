// What a pattern file holds beside its pixels, and how exported PNG files carry it.
#pragma once

#include <optional>
#include <string>
#include <variant>

#include "formats/core/g6_arenas.h"
#include "formats/core/g6_pattern.h"
#include "formats/g4/header.h"
#include "formats/images/png.h"
#include "formats/recording/recording.h"

namespace patc {

/// The panels that a pattern was made for, if any. Its frames and levels do not count.
using PanelGrid = std::variant<std::monostate, g6::Header, g4::Header>;

inline bool has_panels(const PanelGrid& grid) {
  return !std::holds_alternative<std::monostate>(grid);
}

PanelGrid grid_of(const Recording& recording);
/// 0 by 0 for no grid.
PictureSize picture_size_of(const PanelGrid& grid);
/// Null if there is none. No two known G6 arenas have the same size.
const g6::Arena* known_arena_of_size(PictureSize size);

/// Each has a value for every installed panel, one for all, or none.
struct PanelSettings {
  Bytes brightness;
  Bytes modes;  ///< g6::PanelMode.
};

struct FrameNote {
  PanelGrid grid;
  int level_count = 0;
  int channel_count = 1;
  PanelSettings panels;
};

/// One line of JSON.
std::string encode_frame_note(const FrameNote& note);
/// Nothing unless it makes sense.
std::optional<FrameNote> decode_frame_note(const std::string& text);

}  // namespace patc
