// A conversation with a controller: one request at a time, and no wait without a time-out.
#pragma once

#include <functional>
#include <optional>
#include <string_view>

#include "compiler/arena/inbox.h"
#include "formats/core/g6_messages.h"

namespace patc::client {

/// The controller said no. Unlike after any other Error, the conversation can go on.
class Refusal : public Error {
 public:
  Refusal(std::string_view purpose, const Reply& reply);
};

using ChunkVisitor = std::function<void(std::span<const uint8_t>)>;

/// Each `purpose` completes "the controller refused to ...".
class Controller {
 public:
  /// `timeout` bounds each silence, not the whole of a transfer.
  Controller(std::unique_ptr<Link> link, Seconds timeout);

  const Link& link() const { return *link_; }

  /// Found on first use, without disturbing the display.
  g6::CommandSet command_set();

  /// A serial line does not tell a controller that its host has gone, so after a cut upload it
  /// takes every byte for more of the file. This keeps silent until the controller gives that up.
  void wait_out_cut_upload();

  /// These return the reply's payload, which has at least `min_payload_size` bytes.
  Bytes request(std::string_view purpose, g6::Opcode opcode,
                const g6::Message& parameters = g6::Message(), size_t min_payload_size = 0);
  Bytes exchange(std::string_view purpose, g6::Opcode opcode, std::span<const uint8_t> message,
                 size_t min_payload_size = 0);

  /// Both need the display off. `on_chunk` sees the bytes as they pass.
  void upload(std::string_view purpose, const ByteSource& content, const ChunkVisitor& on_chunk);
  void download(std::string_view purpose, uint16_t pattern_id, const ChunkVisitor& on_chunk);

  void turn_off() { request("turn the display off", g6::Opcode::kAllOff); }

 private:
  void send(std::span<const uint8_t> bytes);
  Bytes receive(std::string_view purpose, g6::Opcode opcode, size_t min_payload_size,
                Seconds timeout);
  bool answers_rename_probe();

  std::unique_ptr<Link> link_;
  Inbox inbox_;
  Seconds timeout_;
  std::optional<g6::CommandSet> command_set_;
};

}  // namespace patc::client
