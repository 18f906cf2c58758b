#include "compiler/targets/arena.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "compiler/files/paths.h"
#include "compiler/keys/fields.h"
#include "compiler/keys/reference.h"
#include "compiler/keys/types.h"
#include "compiler/targets/known_arenas.h"
#include "compiler/text/encoding.h"
#include "compiler/yaml/parser.h"
#include "formats/core/ascii.h"
#include "formats/g4/header.h"

namespace patc {
namespace {

constexpr int kMaxCircleCols = 64;
constexpr int kMaxArenaFileDepth = 8;

/// Lab files write `null` for "all".
ValueType installed_columns_type() {
  const ValueType list = type::one_or_list(type::integer({0, kMaxCircleCols - 1}));
  return {"list of whole numbers",
          [] {
            return Json{{"type", {"array", "null"}}};
          },
          [list](const NodePtr& node, std::string_view key, const ReadContext& context) {
            return node->is_null() ? Value{std::vector<Value>()} : list.read(node, key, context);
          }};
}

const KeyTable& arena_keys() {
  static const KeyTable table{
      "arena",
      {{"generation", type::choice({"G6", "G4", "G4.1"}), "G6", "The kind of panel."},
       {"num_rows", type::integer({1, g6::kMaxPanelCount}), kRequired, "Rows of panels."},
       {"num_cols", type::integer({1, kMaxCircleCols}), kRequired,
        "Columns of panels in a full circle."},
       {"columns_installed", installed_columns_type(), "null",
        "The columns that are there, counted from 0; null for all."},
       {"orientation", type::choice({"normal", "upside_down"}), "normal",
        "`upside_down` turns each finished picture by 180°."},
       {"cylinder_model", type::choice({"smooth", "poly"}), "smooth",
        "`poly` places pixels on flat panels."},
       {"rotations_deg", type::tuple(type::angle(), 3), "[0, 0, 0]",
        "Yaw, pitch and roll of the arena."},
       {"translations", type::tuple(type::number({-100, 100}), 3), "[0, 0, 0]",
        "Its offset right, ahead and up, in radii, after that turn."},
       {"arena_id", type::integer({0, g4::kMaxArenaId}), kNoDefault,
        "For the file header; 51 to 62 are free on G6, and 201 to 254 on G4. By default that of "
        "the known arena with the same panels, or 0."},
       {"column_order", type::choice({"cw", "ccw"}), kNoDefault,
        "Used by the labs' viewers; it changes no pixel."},
       {"angle_offset_deg", type::angle(), kNoDefault, "Likewise. See `front`."}}};
  return table;
}

std::vector<int> read_installed_cols(const Fields& fields) {
  const int circle_cols = fields.get<int>("num_cols");
  auto cols = type::items_as<int>(fields.get<std::vector<Value>>("columns_installed"));
  if (cols.empty()) {
    cols.resize(circle_cols);
    std::iota(cols.begin(), cols.end(), 0);
  }
  std::sort(cols.begin(), cols.end());
  if (cols.back() >= circle_cols || std::adjacent_find(cols.begin(), cols.end()) != cols.end()) {
    throw InputError(
        fields.location("columns_installed"),
        fmt::format("'columns_installed' lists columns from 0 to {}, each once", circle_cols - 1));
  }
  return cols;
}

ArenaDescription read_arena_keys(const NodePtr& node, const ReadContext& context) {
  const Fields fields(node, arena_keys(), context);
  fields.require_valid();
  const auto turn = type::items_as<double>(fields.get<std::vector<Value>>("rotations_deg"));
  const auto offset = type::items_as<double>(fields.get<std::vector<Value>>("translations"));
  const auto generation = fields.choice<PanelGeneration>("generation");
  const GenerationFacts& facts = facts_of(generation);
  ArenaDescription arena{.generation = generation,
                         .cylinder = {.panel_side_px = facts.panel_side_px,
                                      .rows = fields.get<int>("num_rows"),
                                      .circle_cols = fields.get<int>("num_cols"),
                                      .installed_cols = read_installed_cols(fields),
                                      .has_flat_panels = fields.get<int>("cylinder_model") == 1,
                                      .turn = Turn(turn[0], turn[1], turn[2]),
                                      .offset_radii = {offset[0], offset[1], offset[2]}},
                         .is_upside_down = fields.get<int>("orientation") == 1};

  const Cylinder& cylinder = arena.cylinder;
  if (const int count = cylinder.rows * static_cast<int>(cylinder.installed_cols.size());
      count > facts.max_panel_count) {
    throw InputError(node->location, fmt::format("this arena has {} panels; the limit is {}", count,
                                                 facts.max_panel_count));
  }
  if (cylinder.has_flat_panels && cylinder.circle_cols < 3) {
    throw InputError(fields.location("cylinder_model"), "a polygon needs at least 3 columns");
  }
  name_arena(arena);
  arena.id = fields.find<int>("arena_id").value_or(arena.id);
  if (arena.id > facts.max_arena_id) {
    throw InputError(fields.location("arena_id"),
                     fmt::format("'arena_id' must be from 0 to {} on a {} arena, not {}",
                                 facts.max_arena_id, facts.word, arena.id));
  }
  arena.resolved = {{"name", arena.name}, {"arena_id", arena.id}};
  arena.resolved.update(fields.resolved());
  arena.resolved["columns_installed"] = cylinder.installed_cols;
  for (const char* ignored : {"column_order", "angle_offset_deg"}) arena.resolved.erase(ignored);
  return arena;
}

/// A known arena goes the same way as one written out, so that both resolve alike.
ArenaDescription read_known_arena(const KnownArena& known, const ReadContext& context) {
  std::string cols;
  for (int col = 0; col < known.circle_cols; ++col) {
    if (known.has_col(col)) cols += fmt::format("{},", col);
  }
  const std::string keys =
      fmt::format("{{generation: {}, num_rows: {}, num_cols: {}, columns_installed: [{}]}}",
                  facts_of(known.generation).word, known.rows, known.circle_cols, cols);
  return read_arena_keys(parse_yaml(std::string(known.name), keys, context.diagnostics), context);
}

ArenaDescription read_arena(const NodePtr& node, const ReadContext& context, int depth);

ArenaDescription read_named_arena(const std::string& name, const std::string& path,
                                  const ReadContext& context, int depth) {
  for (const KnownArena& known : known_arenas()) {
    if (equals_ignoring_case(trim(name), known.name)) return read_known_arena(known, context);
  }
  if (!is_file(path) && name.find_first_of("./\\") == std::string::npos) {
    throw Error(
        fmt::format("unknown arena {}; {}", quote(name), suggest(name, known_arena_names())));
  }
  context.inputs.insert(path);
  const NodePtr root = load_yaml(path, context.diagnostics);
  if (!root->is_map()) throw Error(path + " is not an arena or rig file");
  return read_arena(root, context, depth + 1);
}

ArenaDescription read_arena(const NodePtr& node, const ReadContext& context, int depth) {
  if (depth > kMaxArenaFileDepth) {
    throw InputError(node->location, "these arena files refer to each other in a circle");
  }
  if (node->is_scalar()) {
    try {
      return read_named_arena(node->text, path_from(node->location.file->path(), node->text),
                              context, depth);
    } catch (const InputError&) {
      throw;
    } catch (const Error& failure) {
      throw InputError(node->location, failure.what());
    }
  }
  const NodePtr inner = node->find("arena");
  if (!inner) return read_arena_keys(node, context);

  // Lab files keep much else beside `arena`, which is not ours to judge. But geometry that has
  // slipped out of it would be lost silently.
  for (const Node::Entry& entry : node->entries) {
    if (arena_keys().find(entry.key->text) != nullptr) {
      throw InputError(entry.key->location,
                       fmt::format("'{}' belongs inside 'arena'; indent it", entry.key->text));
    }
  }
  return read_arena(inner, context, depth);
}

}  // namespace

g6::Arena ArenaDescription::g6_arena() const {
  g6::Arena arena{name, static_cast<uint8_t>(id), static_cast<uint8_t>(cylinder.rows),
                  static_cast<uint8_t>(cylinder.circle_cols)};
  for (const int col : cylinder.installed_cols) arena.installed_cols |= uint64_t{1} << col;
  return arena;
}

ValueType arena_type() {
  return {"name, path or keys",
          [] {
            const Json whole_file = {{"type", "object"}, {"required", {"arena"}}};
            return Json{{"anyOf",
                         {{{"enum", known_arena_names()}},
                          {{"type", "string"}},
                          schema_reference(arena_keys()),
                          whole_file}}};
          },
          [](const NodePtr& node, std::string_view, const ReadContext& context) {
            return Value{read_arena(node, context, 0)};
          },
          &arena_keys()};
}

ArenaDescription load_arena(const std::string& name_or_path, Diagnostics& diagnostics) {
  std::set<std::string> inputs;
  return read_named_arena(name_or_path, name_or_path, {diagnostics, inputs}, 0);
}

}  // namespace patc
