#include "firmware/qemu/play_pattern.h"

#include "firmware/controller/controller.h"
#include "firmware/g6_model/board.h"
#include "firmware/g6_model/virtual_system.h"
#include "firmware/qemu/semihosting.h"

namespace patc::qemu {
namespace {

using controller::CardPath;
using controller::LinkKind;
using controller::Slot;

constexpr int kPanelRows = 4;
constexpr int kFramesPerS = 50;

/// Semihosting cannot list a folder, so the card holds one pattern, and is read-only.
class HostCard final : public controller::Card {
 public:
  bool mount() override { return true; }
  void list_patterns(controller::NameVisitor& visitor) override { visitor.visit(kName); }
  bool exists(const CardPath& path) override { return path.name == kName; }

  std::optional<uint32_t> open(Slot, const CardPath& path) override {
    const g6::Message joined = g6::Message().text(path.folder).text("/").text(path.name);
    handle_ = semihosting::open(joined.view().text(), semihosting::Mode::kRead);
    if (handle_ < 0) return std::nullopt;
    return semihosting::size_of(handle_);
  }
  bool read(Slot, uint32_t offset, uint8_t* out, size_t size) override {
    return semihosting::read(handle_, offset, out, size);
  }
  bool close(Slot) override {
    if (handle_ >= 0) semihosting::close(handle_);
    handle_ = -1;
    return true;
  }

  bool create(Slot, const CardPath&, uint32_t) override { return false; }
  bool append(Slot, ByteView) override { return false; }
  bool rename(const CardPath&, const CardPath&) override { return false; }
  bool remove(const CardPath&) override { return false; }
  bool format() override { return false; }

 private:
  static constexpr std::string_view kName = "001_test.pat";
  int handle_ = -1;
};

struct ScriptedLink final : controller::Link {
  size_t read(uint8_t* out, size_t capacity) override {
    const size_t count = std::min(capacity, request.size);
    std::copy_n(request.data, count, out);
    request = request.after(count);
    return count;
  }
  size_t write(ByteView bytes) override {
    reply.bytes(bytes);
    return bytes.size;
  }
  bool take_hangup() override { return false; }

  ByteView request;
  g6::Message reply;
};

g6_model::VirtualSystem machine;
[[gnu::section(".models")]] g6_model::Board board(kPanelRows);
HostCard host_card;
controller::Controller arena({kPanelRows}, {machine, host_card, board, board, board});

// As many sessions as the Teensy has, so that they count against the budget.
ScriptedLink host;
ScriptedLink nobody;
controller::Session serial(host, LinkKind::kSerial);
controller::Session clients[controller::kNetworkClientCount] = {
    {nobody, LinkKind::kNetwork}, {nobody, LinkKind::kNetwork}, {nobody, LinkKind::kNetwork}};

void run_pass() {
  controller::Session* const sessions[] = {&serial, &clients[0], &clients[1], &clients[2]};
  arena.poll(sessions, std::size(sessions));
}

/// The payload is valid until the next request.
std::optional<ByteView> ask(const g6::Message& request) {
  host.request = request.view();
  host.reply = g6::Message();
  run_pass();
  const std::optional<g6::Reply> reply = g6::decode_reply(host.reply.view());
  if (!reply) return std::nullopt;
  if (reply->status == g6::Status::kOk) return reply->payload;
  semihosting::print_line(g6::Message().bytes(reply->payload));
  return std::nullopt;
}

bool write_picture(int file) {
  uint8_t row[g6_model::Board::kWidthPx];
  for (int y = 0; y < board.height_px(); ++y) {
    for (int x = 0; x < g6_model::Board::kWidthPx; ++x) row[x] = board.level(x, y);
    if (!semihosting::write(file, {row, sizeof row})) return false;
  }
  return true;
}

}  // namespace

bool play_pattern() {
  arena.boot();
  const std::optional<ByteView> payload =
      ask(g6::encode_request(g6::Opcode::kGetPatternInfo, g6::Message().u16(1)));
  const auto info = g6::decode_pattern_info(payload.value_or(ByteView()));
  const g6::Trial trial{g6::PlayMode::kOpenLoop, 1, kFramesPerS};
  if (!info || !ask(g6::encode_trial(trial, g6::CommandSet::kCurrent))) return false;

  const int file = semihosting::open("shown.raw", semihosting::Mode::kWrite);
  for (int frame = 0; frame < info->header.frame_count; ++frame) {
    if (!write_picture(file)) return false;
    machine.advance_us(controller::kUsPerS / kFramesPerS);
    run_pass();
  }
  semihosting::close(file);
  return board.fault_count() == 0;
}

}  // namespace patc::qemu
