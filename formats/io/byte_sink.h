#pragma once

#include <cstdint>
#include <cstring>
#include <span>

namespace patc {

/// Takes bytes from first to last. Failures throw Error.
class ByteSink {
 public:
  virtual ~ByteSink() = default;

  virtual void write(std::span<const uint8_t> bytes) = 0;
  /// Far cheaper than writing them.
  virtual void write_zeros(uint64_t byte_count) = 0;
};

inline bool is_all_zeros(std::span<const uint8_t> bytes) {
  return bytes.empty() ||
         (bytes[0] == 0 && std::memcmp(bytes.data(), bytes.data() + 1, bytes.size() - 1) == 0);
}

}  // namespace patc
