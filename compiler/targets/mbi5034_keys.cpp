#include <fmt/core.h>

#include <bit>
#include <numeric>
#include <set>

#include "compiler/keys/types.h"
#include "compiler/targets/display_keys.h"
#include "formats/streams/mbi5034_codec.h"

namespace patc {
namespace {

std::vector<int> read_panel_ports(const Fields& fields) {
  const size_t panel_count = fields.get<int>("panels");
  if (!fields.is_stated("ports")) {
    std::vector<int> in_order(panel_count);
    std::iota(in_order.begin(), in_order.end(), 0);
    return in_order;
  }
  auto ports = type::items_as<int>(fields.get<std::vector<Value>>("ports"));
  if (ports.size() != panel_count || std::set(ports.begin(), ports.end()).size() != panel_count) {
    throw InputError(
        fields.location("ports"),
        fmt::format("'ports' takes a different port for each panel, and 'panels' is {}",
                    panel_count));
  }
  return ports;
}

LedDisplay read_mbi5034(Fields& fields, const ReadContext& /*context*/) {
  const stream::Mbi5034Settings settings{read_panel_ports(fields), fields.get<int>("gain")};
  fields.resolved()["ports"] = settings.ports;
  return {.level_counts = {2, 4, 8, 16, 32, 64, 128, 256},
          .codec_for =
              [settings](unsigned level_count) {
                return std::make_shared<stream::Mbi5034Codec>(settings,
                                                              std::countr_zero(level_count));
              },
          .stores_brightness = true};
}

}  // namespace

DisplayKind mbi5034_kind() {
  static const std::string default_gain = std::to_string(mbi5034::kDefaultGain);
  return {
      {"mbi5034",
       {{"panels", type::integer({1, mbi5034::kMaxPanelCount}), "1",
         "How many panels there are, one below the other."},
        {"ports", type::one_or_list(type::integer({0, mbi5034::kMaxPanelCount - 1})), kNoDefault,
         "The pair of data lines of each panel, from the top. By default 0, 1, 2, 3."},
        {"gain", type::integer({0, mbi5034::kMaxGain}), default_gain,
         "The drivers' current gain: 0 is about 12%, 43 is 100% and 63 about 194%."}}},
      "Up to four panels of 64 × 16 pixels with MBI5034 drivers.",
      read_mbi5034};
}

}  // namespace patc
