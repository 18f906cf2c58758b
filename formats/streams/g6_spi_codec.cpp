#include "formats/streams/g6_spi_codec.h"

#include <fmt/core.h>

#include <algorithm>

#include "formats/core/g6_arenas.h"
#include "formats/core/g6_panel_sets.h"
#include "formats/g6/frame_check.h"

namespace patc::stream {
namespace {

size_t panel_set_size(const g6::Header& header) {
  return 1 + g6::kBusCount * g6::block_size(header.depth);
}

/// Calls `visit(panel, payload offset of its block)`.
template <typename Visit>
void for_each_spi_block(const g6::Header& header, Visit visit) {
  for (int set = 0; set < g6::panel_set_count(header.rows); ++set) {
    size_t offset = set * panel_set_size(header) + 1;
    for (const int panel : g6::panel_set(header.rows, set).panel) {
      visit(panel, offset);
      offset += g6::block_size(header.depth);
    }
  }
}

}  // namespace

std::shared_ptr<const G6SpiCodec> G6SpiCodec::from_settings(const Bytes& stored) {
  g6::Header header;
  const bool is_usable = stored.size() == g6::kHeaderSize &&
                         g6::decode_header(stored.data(), header) == g6::HeaderFault::kNone &&
                         g6::fits_board(header.rows, header.cols);
  return is_usable ? std::make_shared<G6SpiCodec>(header) : nullptr;
}

Bytes G6SpiCodec::settings() const { return g6::header_bytes(frames_.header()); }

Shape G6SpiCodec::shape() const {
  const g6::Header& header = frames_.header();
  return {Kind::kG6Spi,
          1,
          static_cast<uint8_t>(header.depth == g6::Depth::kTwoLevels ? 1 : 4),
          static_cast<uint16_t>(frames_.width_px()),
          static_cast<uint16_t>(frames_.height_px()),
          static_cast<uint32_t>(g6::panel_set_count(header.rows) * panel_set_size(header))};
}

void G6SpiCodec::describe(RecordingInfo& info) const {
  const g6::Header& header = frames_.header();
  const g6::Arena* arena = g6::find_arena_by_id(header.arena_id);
  info.format = "G6 SPI";
  info.panel_rows = header.rows;
  info.panel_cols = header.cols;
  info.arena_id = header.arena_id;
  info.arena_name = arena != nullptr ? arena->name : "";
  info.circle_px = header.cols * g6::kPanelSidePx;
}

void G6SpiCodec::reorder(std::span<const uint8_t> frame, std::span<uint8_t> payload) const {
  const g6::Header& header = frames_.header();
  for (int set = 0; set < g6::panel_set_count(header.rows); ++set) {
    payload[set * panel_set_size(header)] = g6::panel_set(header.rows, set).chip_select_pin;
  }
  for_each_spi_block(header, [&](int panel, size_t offset) {
    std::copy_n(&frame[header.block_offset(panel)], g6::block_size(header.depth), &payload[offset]);
  });
}

void G6SpiCodec::decode(std::span<const uint8_t> payload, Frame& out) const {
  const g6::Header& header = frames_.header();
  Bytes frame(header.frame_size());
  for_each_spi_block(header, [&](int panel, size_t offset) {
    std::copy_n(&payload[offset], g6::block_size(header.depth), &frame[header.block_offset(panel)]);
  });
  frames_.decode(frame, out);
}

void G6SpiCodec::check(std::span<const uint8_t> payload, const Fault& place,
                       FaultList& faults) const {
  const g6::Header& header = frames_.header();
  for (int set = 0; set < g6::panel_set_count(header.rows); ++set) {
    const size_t offset = set * panel_set_size(header);
    const uint8_t pin = g6::panel_set(header.rows, set).chip_select_pin;
    if (payload[offset] == pin) continue;
    faults.add(fault_in_payload(
        place, offset, fmt::format("set {} selects pin {}, not {}", set, payload[offset], pin)));
  }
  for_each_spi_block(header, [&](int panel, size_t offset) {
    g6::check_block(&payload[offset], header.depth,
                    {place.kind, "", place.byte_offset + offset, place.frame, panel}, faults);
  });
}

}  // namespace patc::stream
