// What a controller sends, in whatever pieces, handed out as replies and raw bytes.
#pragma once

#include "compiler/arena/link.h"
#include "formats/core/g6_commands.h"
#include "formats/io/byte_source.h"
#include "formats/io/error.h"

namespace patc::client {

/// The controller said nothing for too long.
class NoAnswer : public Error {
 public:
  NoAnswer(const Link& link, Seconds timeout);
};

struct Reply {
  g6::Status status = g6::Status::kOk;
  g6::Opcode opcode = g6::Opcode::kAllOff;
  Bytes payload;
};

class Inbox {
 public:
  explicit Inbox(Link& link) : link_(link) {}

  /// False if nothing is there by the end of `timeout`.
  bool wait_for_bytes(Seconds timeout);
  /// Drops all that comes until the line falls quiet. Throws Error if it does not within `timeout`.
  void discard_until_quiet(Seconds timeout);

  /// From 1 to `limit` bytes, valid until the next call. Throws NoAnswer.
  std::span<const uint8_t> take_some(uint64_t limit, Seconds timeout);
  /// Passes over debug lines. Throws NoAnswer, or Error if the bytes are no reply.
  Reply take_reply(Seconds timeout);

 private:
  Link& link_;
  Bytes buffer_ = Bytes(kChunkBytes);
  std::span<const uint8_t> unread_;
};

}  // namespace patc::client
