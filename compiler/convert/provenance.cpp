#include "compiler/convert/provenance.h"

#include <algorithm>
#include <limits>
#include <stdexcept>

#include "compiler/text/json.h"
#include "formats/g4/pattern_file.h"
#include "formats/streams/g6_stream_file.h"

namespace patc {
namespace {

/// Throws std::exception on anything but a whole number in range.
template <typename T>
T noted_number(const Json& value, uint64_t min = 0, uint64_t max = std::numeric_limits<T>::max()) {
  if (!value.is_number_unsigned() || value.get<uint64_t>() < min || value.get<uint64_t>() > max) {
    throw std::out_of_range("note");
  }
  return value.get<T>();
}

Bytes noted_bytes(const Json& note, const char* key, uint8_t max) {
  Bytes bytes;
  if (!note.contains(key)) return bytes;
  for (const Json& value : note.at(key)) bytes.push_back(noted_number<uint8_t>(value, 0, max));
  return bytes;
}

g6::Header noted_g6_header(const Json& keys) {
  const g6::Header header{
      .arena_id = noted_number<uint8_t>(keys.at("arena_id"), 0, g6::kMaxArenaId),
      .observer_id = noted_number<uint8_t>(keys.at("observer_id"), 0, 63),
      .frame_count = 1,
      .rows = noted_number<uint8_t>(keys.at("rows")),
      .cols = noted_number<uint8_t>(keys.at("cols")),
      .panel_mask = noted_number<uint64_t>(keys.at("panel_mask"))};
  if (g6::check_header_values(header) != g6::HeaderFault::kNone) throw std::out_of_range("note");
  return header;
}

g4::Header noted_g4_header(const Json& keys) {
  g4::Header header{.frames_y = noted_number<uint16_t>(keys.at("frames_y"), 1),
                    .arena_id = noted_number<uint8_t>(keys.at("arena_id")),
                    .rows = noted_number<uint8_t>(keys.at("rows"), 1),
                    .cols = noted_number<uint8_t>(keys.at("cols"), 1)};
  if (keys.contains("generation")) {
    header.generation = g4::Generation{noted_number<uint8_t>(keys.at("generation"), 0, 7)};
  }
  return header;
}

}  // namespace

PanelGrid grid_of(const Recording& recording) {
  if (const auto* file = dynamic_cast<const g4::PatternFile*>(&recording)) return file->header();
  if (const auto* file = dynamic_cast<const g6::MessageFile*>(&recording)) {
    // A .g6stream stores no arena id.
    g6::Header grid = file->grid();
    if (const g6::Arena* known = known_arena_of_size(picture_size_of(grid)))
      grid.arena_id = known->id;
    return grid;
  }
  if (const std::optional<g6::Header> header = g6::stored_grid(recording)) return *header;
  return {};
}

PictureSize picture_size_of(const PanelGrid& grid) {
  if (const auto* header = std::get_if<g6::Header>(&grid)) {
    const g6::FrameCodec codec(*header);
    return {codec.width_px(), codec.height_px()};
  }
  const auto* header = std::get_if<g4::Header>(&grid);
  return header != nullptr ? PictureSize{header->width_px(), header->height_px()} : PictureSize();
}

const g6::Arena* known_arena_of_size(PictureSize size) {
  for (const g6::Arena& known : g6::kArenas) {
    if (picture_size_of(g6::make_header(known, g6::Depth::kTwoLevels, 1)) == size) return &known;
  }
  return nullptr;
}

std::string encode_frame_note(const FrameNote& note) {
  Json json = {{"levels", note.level_count}, {"channels", note.channel_count}};
  if (!note.panels.brightness.empty()) json["brightness"] = note.panels.brightness;
  if (!note.panels.modes.empty()) json["modes"] = note.panels.modes;
  if (const auto* header = std::get_if<g6::Header>(&note.grid)) {
    json["g6"] = {{"arena_id", header->arena_id},
                  {"observer_id", header->observer_id},
                  {"rows", header->rows},
                  {"cols", header->cols},
                  {"panel_mask", header->panel_mask}};
  }
  if (const auto* header = std::get_if<g4::Header>(&note.grid)) {
    json["g4"] = {{"frames_y", header->frames_y},
                  {"arena_id", header->arena_id},
                  {"rows", header->rows},
                  {"cols", header->cols}};
    if (header->generation) json["g4"]["generation"] = static_cast<int>(*header->generation);
  }
  return json.dump();
}

std::optional<FrameNote> decode_frame_note(const std::string& text) {
  try {
    const Json json = Json::parse(text);
    FrameNote note{.level_count = noted_number<int>(json.at("levels"), 2, UINT16_MAX + 1),
                   .channel_count = noted_number<int>(json.at("channels"), 1, 3),
                   .panels = {noted_bytes(json, "brightness", UINT8_MAX),
                              noted_bytes(json, "modes", g6::kPanelModeBits)}};
    if (json.contains("g6")) note.grid = noted_g6_header(json.at("g6"));
    if (json.contains("g4")) note.grid = noted_g4_header(json.at("g4"));
    return note.channel_count != 2 ? std::optional(note) : std::nullopt;
  } catch (const std::exception&) {
    return std::nullopt;
  }
}

}  // namespace patc
