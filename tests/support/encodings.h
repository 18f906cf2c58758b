// Numbers and text as bytes, written without the code under test.
#pragma once

#include <string>
#include <string_view>

#include "formats/io/byte_source.h"

namespace patc::test {

inline Bytes little_endian(int64_t value, int byte_count) {
  Bytes bytes(byte_count);
  for (int i = 0; i < byte_count; ++i) bytes[i] = value >> 8 * i & 0xFF;
  return bytes;
}

/// With a byte-order mark.
inline std::string as_utf16(std::string_view latin1, bool is_big_endian = false) {
  std::string result = is_big_endian ? "\xFE\xFF" : "\xFF\xFE";
  for (const char c : latin1) result += is_big_endian ? std::string{'\0', c} : std::string{c, '\0'};
  return result;
}

}  // namespace patc::test
