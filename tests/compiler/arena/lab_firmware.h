// A stand-in for the labs' own firmware, written without the shared protocol code. It has the
// habits that g6-sim lacks, and faults to order.
#pragma once

#include <deque>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "compiler/arena/controller.h"

namespace patc::test {

struct LabFirmware {
  std::map<std::string, Bytes> files;
  bool speaks_first_set = false;
  bool is_serial = false;
  bool is_displaying = true;

  bool prints_debug_lines = false;
  bool corrupts_uploads = false;
  /// The link fails once it has taken this many more bytes.
  size_t bytes_until_cut = SIZE_MAX;
  /// Sent in place of the proper reply to an opcode.
  std::map<uint8_t, Bytes> canned_replies;

  int glyph_count = 0;
  int upload_count = 0;
  std::vector<Bytes> streamed_frames;

  /// A TCP connection starts afresh; a serial one finds what the last left behind.
  client::Controller connect();

  void receive(std::span<const uint8_t> bytes);
  /// Its host has been silent for this long.
  void pass_time(client::Seconds silence);

  std::deque<uint8_t> unsent;

 private:
  size_t message_size() const;
  void execute(uint8_t opcode, std::span<const uint8_t> parameters);
  void execute_on_card(uint8_t opcode, std::span<const uint8_t> parameters);
  void reply(uint8_t status, uint8_t opcode, const Bytes& payload = {});

  Bytes received_;
  std::optional<Bytes> temporary_file_;
};

}  // namespace patc::test
