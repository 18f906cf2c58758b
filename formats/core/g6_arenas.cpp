#include "formats/core/g6_arenas.h"

#include "formats/core/ascii.h"

namespace patc::g6 {

const Arena* find_arena(std::string_view name) {
  for (const Arena& arena : kArenas) {
    if (equals_ignoring_case(arena.name, name)) return &arena;
  }
  return nullptr;
}

const Arena* find_arena_by_id(int id) {
  for (const Arena& arena : kArenas) {
    if (arena.id == id) return &arena;
  }
  return nullptr;
}

Header make_header(const Arena& arena, Depth depth, uint16_t frame_count, GridLayout layout) {
  const bool full = layout == GridLayout::kFull && arena.rows * arena.circle_cols <= kMaxPanelCount;
  Header header;
  header.arena_id = arena.id;
  header.frame_count = frame_count;
  header.rows = arena.rows;
  header.cols = full ? arena.circle_cols : static_cast<uint8_t>(arena.installed_col_count());
  header.depth = depth;
  const uint64_t row_mask = full ? arena.installed_cols : low_bits(header.cols);
  for (int row = 0; row < header.rows; ++row) header.panel_mask |= row_mask << row * header.cols;
  return header;
}

}  // namespace patc::g6
