#include "tests/compiler/arena/lab_firmware.h"

#include <algorithm>

#include "compiler/text/encoding.h"
#include "formats/core/endian.h"
#include "tests/support/encodings.h"

namespace patc::test {
namespace {

Bytes text_bytes(std::string_view text) { return {text.begin(), text.end()}; }

class LabLink final : public client::Link {
 public:
  explicit LabLink(LabFirmware& firmware) : firmware_(firmware) {}

  const std::string& name() const override { return name_; }
  bool is_serial() const override { return firmware_.is_serial; }

  /// In small odd pieces, so that replies are split and joined.
  size_t read_some(std::span<uint8_t> out, client::Seconds timeout) override {
    if (firmware_.unsent.empty()) firmware_.pass_time(timeout);
    const size_t count = std::min({out.size(), firmware_.unsent.size(), 1 + read_count_++ % 211});
    std::copy_n(firmware_.unsent.begin(), count, out.begin());
    firmware_.unsent.erase(firmware_.unsent.begin(), firmware_.unsent.begin() + count);
    return count;
  }

  size_t write_some(std::span<const uint8_t> bytes, client::Seconds /*timeout*/) override {
    if (firmware_.bytes_until_cut == 0) throw Error("the link was cut");
    const size_t count = std::min({bytes.size(), firmware_.bytes_until_cut, size_t{512}});
    firmware_.bytes_until_cut -= count;
    firmware_.receive(bytes.first(count));
    return count;
  }

 private:
  LabFirmware& firmware_;
  std::string name_ = "rig";
  size_t read_count_ = 0;
};

}  // namespace

client::Controller LabFirmware::connect() {
  if (!is_serial) {
    received_.clear();
    unsent.clear();
  }
  return {std::make_unique<LabLink>(*this), client::Seconds(is_serial ? 0.01 : 30)};
}

void LabFirmware::pass_time(client::Seconds silence) {
  if (received_.empty() || received_[0] != 0x85 || silence.count() < 35) return;
  received_.clear();
  reply(1, 0x85, text_bytes("timeout"));
}

/// 0 for noise, and more than has arrived while the size is unknown.
size_t LabFirmware::message_size() const {
  const uint8_t first = received_[0];
  const size_t size = received_.size();
  if (first < 0x32) return first + 1;
  if (first == 0x32) return size < 3 ? 3 : 3 + load_le16(&received_[1]);
  if (speaks_first_set) return 0;
  if (first == 0x83) return size < 4 ? 4 : 4 + received_[3];
  if (first == 0x85) return size < 11 ? 11 : 11 + load_le32(&received_[3]);
  return 0;
}

void LabFirmware::receive(std::span<const uint8_t> bytes) {
  received_.insert(received_.end(), bytes.begin(), bytes.end());
  while (!received_.empty() && message_size() <= received_.size()) {
    if (message_size() == 0) return received_.clear();
    const Bytes message(received_.begin(), received_.begin() + message_size());
    received_.erase(received_.begin(), received_.begin() + message.size());
    const size_t opcode_at = message[0] < 0x32 ? 1 : 0;
    execute(message[opcode_at], std::span(message).subspan(opcode_at + 1));
  }
}

void LabFirmware::reply(uint8_t status, uint8_t opcode, const Bytes& payload) {
  if (prints_debug_lines) unsent.insert(unsent.end(), {0xFF, 'o', 'k', '\n', 0xFF, '\n'});
  unsent.insert(unsent.end(), {static_cast<uint8_t>(payload.size() + 2), status, opcode});
  unsent.insert(unsent.end(), payload.begin(), payload.end());
}

void LabFirmware::execute(uint8_t opcode, std::span<const uint8_t> parameters) {
  if (canned_replies.contains(opcode)) {
    unsent.insert(unsent.end(), canned_replies[opcode].begin(), canned_replies[opcode].end());
    return;
  }
  if (opcode == 0x00) is_displaying = false;
  if (opcode == 0x32) streamed_frames.emplace_back(parameters.begin() + 2, parameters.end());
  if (opcode == 0x00 || opcode == 0x32) return reply(0, opcode);
  if (opcode == 0x06) return reply(1, opcode, text_bytes("not on G6"));

  const std::map<uint8_t, Bytes> first_facts = {{0x66, text_bytes("10.0.0.7")}, {0x67, {1, 1}}};
  const std::map<uint8_t, Bytes> current_facts = {
      {0x17, {0x90, 1}}, {0x1C, {1}},     {0x72, {3, 0, 20, 0}},
      {0xC1, {}},        {0xC6, {25, 0}}, {0xC2, {1, 0x23, 4, 0xE9, 0xE5, 1, 2, 3}}};
  const auto& facts = speaks_first_set ? first_facts : current_facts;
  if (facts.contains(opcode)) return reply(0, opcode, facts.at(opcode));
  if (!speaks_first_set && opcode >= 0x80 && opcode <= 0x88) {
    return execute_on_card(opcode, parameters);
  }
  ++glyph_count;
  reply(1, opcode, text_bytes("unknown command"));
}

void LabFirmware::execute_on_card(uint8_t opcode, std::span<const uint8_t> parameters) {
  if (opcode == 0x80) return reply(0, opcode, little_endian(files.size(), 2));
  if (is_displaying && (opcode == 0x84 || opcode == 0x85)) return reply(10, opcode);
  const size_t id = load_le16(parameters.data());
  if (opcode == 0x85 && id == 0) {
    ++upload_count;
    temporary_file_.emplace(parameters.begin() + 10, parameters.end());
    temporary_file_->back() ^= corrupts_uploads ? 1 : 0;
    return reply(0, opcode);
  }
  const bool is_promotion = opcode == 0x83 && id == 0 && temporary_file_;
  if (!is_promotion && (id == 0 || id > files.size())) {
    return reply(1, opcode, text_bytes("bad index"));
  }
  const auto [name, content] = is_promotion ? decltype(files)::value_type("", *temporary_file_)
                                            : *std::next(files.begin(), id - 1);
  if (opcode == 0x82) return reply(0, opcode, text_bytes(static_cast<char>(name.size()) + name));
  if (opcode == 0x84) {
    reply(0, opcode, little_endian(content.size(), 8));
    unsent.insert(unsent.end(), content.begin(), content.end());
  } else if (opcode == 0x88) {
    if (content.size() < 18) return reply(5, opcode, text_bytes("short read"));
    Bytes info = {content[6], content[7], content[10], content[8], content[9], 1,
                  0,          0,          0,           0,          0,          128};
    store_le32(&info[7], content.size());
    reply(0, opcode, info);
  } else if (opcode == 0x86) {
    files.erase(name);
    reply(0, opcode);
  } else {
    std::string new_name(parameters.begin() + 3, parameters.end());
    const auto is_namesake = [&](auto& file) { return to_lower(file.first) == to_lower(new_name); };
    if (std::ranges::any_of(files, is_namesake)) new_name = "X001_" + new_name;
    files.erase(name);
    temporary_file_.reset();
    const auto stored = files.emplace(new_name, content).first;
    reply(0, opcode, little_endian(std::distance(files.begin(), stored) + 1, 2));
  }
}

}  // namespace patc::test
