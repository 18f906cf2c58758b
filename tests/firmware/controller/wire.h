// Messages written out by hand, so that the tests do not lean on the encoders.
#pragma once

#include <string>
#include <string_view>

#include "formats/io/byte_source.h"
#include "tests/support/encodings.h"

namespace patc::test {

/// "01 FF" gives two bytes.
Bytes hex(std::string_view text);
std::string to_hex(const Bytes& bytes);
Bytes operator+(Bytes head, const Bytes& tail);
/// The same bytes on every run.
Bytes arbitrary_bytes(size_t count, uint32_t seed = 1);

struct TrialFields {
  int mode = 2;
  int id = 1;
  int rate = 0;
  int start = 0;
  int gain = 0;
  int duration_ticks = 0;
  int duty = -1;  ///< Left out if negative.
};

Bytes trial(const TrialFields& fields);
/// A request whose one parameter is a u16.
Bytes with_u16(uint8_t opcode, int value);
Bytes upload_head(int id, int64_t size);
Bytes upload(int id, const Bytes& data);
Bytes rename_to(int id, std::string_view name);
/// A frame of a pattern file, as mode 5 takes it.
Bytes streamed(const Bytes& pattern, int frame);

struct Heard {
  int status = -1;  ///< -1: nothing that is a reply.
  int opcode = -1;
  Bytes payload;
  Bytes rest;

  std::string text() const { return {payload.begin(), payload.end()}; }
  int64_t number(size_t offset, int byte_count) const;
};

Heard parse_reply(const Bytes& bytes);

}  // namespace patc::test
