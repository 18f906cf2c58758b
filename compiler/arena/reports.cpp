#include "compiler/arena/reports.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "compiler/arena/remote_card.h"
#include "compiler/text/encoding.h"
#include "compiler/text/wording.h"
#include "formats/core/endian.h"

namespace patc::client {
namespace {

std::string labelled(std::string_view label, std::string_view value) {
  return fmt::format("{:<14}{}\n", fmt::format("{}:", label), value);
}

std::string describe_identity(const Bytes& payload) {
  constexpr std::array<std::string_view, 8> kCapabilityNames = {
      "G6", "PSRAM", "mode 1", "triggered", "gated", "I/O roles", "bit 6", "bit 7"};
  const auto identity = g6::decode_identity({payload.data(), payload.size()});
  if (!identity) throw Error("the controller's identity is cut short");

  std::string capabilities;
  for (size_t bit = 0; bit < kCapabilityNames.size(); ++bit) {
    if ((identity->capabilities >> bit & 1) == 0) continue;
    capabilities += fmt::format("{}{}", capabilities.empty() ? "" : ", ", kCapabilityNames[bit]);
  }
  std::string text = labelled("version", std::to_string(identity->version)) +
                     labelled("capabilities", capabilities);
  if (identity->mac) {
    std::string mac;
    for (const uint8_t byte : *identity->mac) mac += fmt::format(":{:02X}", byte);
    text += labelled("MAC address", mac.substr(1));
  }
  return text;
}

std::string describe_state(Controller& controller) {
  constexpr std::array<std::string_view, 4> kPanelModeNames = {"one-shot", "persistent",
                                                               "triggered", "gated"};
  const auto ask = [&](g6::Opcode opcode, size_t payload_size) {
    return controller.request("report its state", opcode, {}, payload_size);
  };
  const auto ask_u16 = [&](g6::Opcode opcode) { return load_le16(ask(opcode, 2).data()); };

  std::string text =
      labelled("refresh", fmt::format("{} Hz", ask_u16(g6::Opcode::kGetRefreshRate)));
  text += labelled("SPI clock", fmt::format("{} MHz", ask_u16(g6::Opcode::kGetSpiClock)));
  text += labelled("panel mode",
                   kPanelModeNames[ask(g6::Opcode::kGetPanelMode, 1)[0] & g6::kPanelModeBits]);
  text += labelled("patterns", std::to_string(ask_u16(g6::Opcode::kGetPatternCount)));
  const Bytes position = ask(g6::Opcode::kGetPosition, 4);
  const int frame_count = load_le16(position.data() + 2);
  return text + labelled("position", frame_count == 0
                                         ? "no pattern is open"
                                         : fmt::format("frame {} of {}", load_le16(position.data()),
                                                       frame_count));
}

}  // namespace

std::string describe_controller(Controller& controller) {
  using enum g6::Opcode;
  const bool is_current = controller.command_set() == g6::CommandSet::kCurrent;
  const Bytes identity =
      controller.request("identify itself", is_current ? kGetIdentity : kGetIdentityFirstSet);
  const Bytes address =
      controller.request("give its address", is_current ? kGetAddress : kGetAddressFirstSet);
  const std::string address_text(address.begin(), address.end());
  return labelled("controller", controller.link().name()) +
         labelled("command set", is_current ? "current" : "first") + describe_identity(identity) +
         labelled("IP address", address.empty() ? "none" : printable(address_text)) +
         (is_current ? describe_state(controller) : "");
}

std::string describe_patterns(Controller& controller) {
  RemoteCard card(controller);
  if (card.names().empty()) return "no patterns\n";
  size_t width = 0;
  for (const std::string& name : card.names()) width = std::max(width, printable(name).size());

  std::string text = fmt::format(" id  {:<{}}  frames  levels  panels      size\n", "name", width);
  int id = 0;
  for (const std::string& name : card.names()) {
    text += fmt::format("{:>3}  {:<{}}  ", ++id, printable(name), width);
    const auto description = card.describe(name);
    if (const auto* info = std::get_if<g6::PatternInfo>(&description)) {
      const g6::Header& header = info->header;
      text += fmt::format(
          "{:>6}  {:>6}  {:>6}  {:>8}\n", header.frame_count, g6::level_count(header.depth),
          fmt::format("{}x{}", header.rows, header.cols), size_in_words(info->file_size));
    } else {
      text += fmt::format("{}\n", std::get<Refusal>(description).what());
    }
  }
  return text;
}

}  // namespace patc::client
