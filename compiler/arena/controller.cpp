#include "compiler/arena/controller.h"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/text/encoding.h"
#include "formats/core/endian.h"

namespace patc::client {
namespace {

/// Both command sets refuse this request, and neither shows an error glyph for it.
constexpr g6::Opcode kMarkerOpcode = g6::Opcode::kSwitchG4Levels;

std::string describe_refusal(std::string_view purpose, const Reply& reply) {
  const std::string text = printable(std::string(reply.payload.begin(), reply.payload.end()));
  return fmt::format("the controller refused to {}{}{} (code {}: {})", purpose,
                     text.empty() ? "" : ": ", text, static_cast<int>(reply.status),
                     g6::meaning_of(reply.status));
}

}  // namespace

Refusal::Refusal(std::string_view purpose, const Reply& reply)
    : Error(describe_refusal(purpose, reply)) {}

Controller::Controller(std::unique_ptr<Link> link, Seconds timeout)
    : link_(std::move(link)), inbox_(*link_), timeout_(timeout) {
  if (link_->is_serial()) inbox_.discard_until_quiet(timeout_);
}

g6::CommandSet Controller::command_set() {
  // The first probe may have been swallowed by a message that another program left unfinished.
  for (int attempt = 0; attempt < 2 && !command_set_; ++attempt) {
    if (answers_rename_probe()) command_set_ = g6::CommandSet::kCurrent;
  }
  if (!command_set_) command_set_ = g6::CommandSet::kFirst;
  return *command_set_;
}

// Asking for the identity would be simpler, but each command set takes the other's opcode for an
// error, which ends the running trial and flashes a glyph at the animal. The current set quietly
// refuses to rename a pattern that cannot exist. To the first set, every byte of that request is
// noise. The marker that follows tells silence from slowness.
bool Controller::answers_rename_probe() {
  constexpr size_t kNoisyNameSize = 0x33;
  constexpr Seconds kNoiseGap(0.05);
  constexpr Seconds kMarkerInterval(0.5);
  const auto deadline = Clock::now() + timeout_;

  send(g6::encode_rename(UINT16_MAX, std::string(kNoisyNameSize, 'x')));
  inbox_.wait_for_bytes(kNoiseGap);
  // Noise takes with it whatever arrives at the same time, so the marker may need repeating.
  do {
    if (Clock::now() > deadline) throw NoAnswer(*link_, timeout_);
    send(g6::encode_request(kMarkerOpcode));
  } while (!inbox_.wait_for_bytes(std::min(kMarkerInterval, timeout_)));

  for (const auto reply_deadline = Clock::now() + timeout_; Clock::now() < reply_deadline;) {
    const g6::Opcode answered = inbox_.take_reply(timeout_).opcode;
    if (answered == g6::Opcode::kRename) return true;
    if (answered == kMarkerOpcode) return false;
  }
  throw Error(link_->name() + " does not answer as an arena controller does");
}

void Controller::wait_out_cut_upload() {
  constexpr Seconds kUploadIdleLimit(30 + 5 + 2);  // Idle, then draining, then a margin.
  const auto deadline = Clock::now() + kUploadIdleLimit;
  try {
    while (Clock::now() < deadline) {
      if (inbox_.take_reply(deadline - Clock::now()).opcode == g6::Opcode::kUpload) return;
    }
  } catch (const NoAnswer&) {
    return;  // Its refusal may have been lost; the next request will tell.
  }
}

Bytes Controller::request(std::string_view purpose, g6::Opcode opcode,
                          const g6::Message& parameters, size_t min_payload_size) {
  return exchange(purpose, opcode, g6::encode_request(opcode, parameters), min_payload_size);
}

Bytes Controller::exchange(std::string_view purpose, g6::Opcode opcode,
                           std::span<const uint8_t> message, size_t min_payload_size) {
  send(message);
  return receive(purpose, opcode, min_payload_size, timeout_);
}

void Controller::upload(std::string_view purpose, const ByteSource& content,
                        const ChunkVisitor& on_chunk) {
  send(g6::encode_upload_head(g6::kPendingUploadId, content.size()));
  for_each_chunk(content, [&](std::span<const uint8_t> chunk) {
    send(chunk);
    on_chunk(chunk);
  });
  // What the system has buffered must still reach the card before the reply can come.
  constexpr uint64_t kMaxBufferedBytes = 8 << 20;
  constexpr double kSlowCardBytesPerS = 400e3;
  const Seconds backlog(std::min(content.size(), kMaxBufferedBytes) / kSlowCardBytesPerS);
  receive(purpose, g6::Opcode::kUpload, 0,
          timeout_ + std::chrono::floor<std::chrono::seconds>(backlog));
}

void Controller::download(std::string_view purpose, uint16_t pattern_id,
                          const ChunkVisitor& on_chunk) {
  const Bytes size =
      request(purpose, g6::Opcode::kDownload, g6::Message().u16(pattern_id), sizeof(uint64_t));
  uint64_t missing = load_le64(size.data());
  if (missing > UINT32_MAX) throw Error(link_->name() + " offers a file larger than a card holds");
  while (missing > 0) {
    const auto chunk = inbox_.take_some(missing, timeout_);
    missing -= chunk.size();
    on_chunk(chunk);
  }
}

void Controller::send(std::span<const uint8_t> bytes) {
  while (!bytes.empty()) {
    const size_t sent_count = link_->write_some(bytes, timeout_);
    if (sent_count == 0) {
      throw Error(fmt::format("{} took no data for {:g} s", link_->name(), timeout_.count()));
    }
    bytes = bytes.subspan(sent_count);
  }
}

Bytes Controller::receive(std::string_view purpose, g6::Opcode opcode, size_t min_payload_size,
                          Seconds timeout) {
  const auto deadline = Clock::now() + timeout;
  Reply reply = inbox_.take_reply(timeout);
  const auto answers_probe = [&] {
    return reply.opcode == kMarkerOpcode || reply.opcode == g6::Opcode::kRename;
  };
  while (reply.opcode != opcode && answers_probe() && Clock::now() < deadline) {
    reply = inbox_.take_reply(timeout);
  }
  if (reply.opcode == opcode && reply.status != g6::Status::kOk) throw Refusal(purpose, reply);
  if (reply.opcode != opcode || reply.payload.size() < min_payload_size) {
    throw Error(fmt::format("{} gave a malformed answer when asked to {}", link_->name(), purpose));
  }
  return std::move(reply.payload);
}

}  // namespace patc::client
