#pragma once

#include <cstdint>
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

}  // namespace patc
