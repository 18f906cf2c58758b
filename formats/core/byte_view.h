// A view of bytes for freestanding code, which has no std::span.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace patc {

struct ByteView {
  const uint8_t* data = nullptr;
  size_t size = 0;

  constexpr const uint8_t* begin() const { return data; }
  constexpr const uint8_t* end() const { return data + size; }
  constexpr uint8_t operator[](size_t index) const { return data[index]; }
  /// All but the first `count` bytes, which must exist.
  constexpr ByteView after(size_t count) const { return {data + count, size - count}; }
  std::string_view text() const { return {reinterpret_cast<const char*>(data), size}; }
};

inline ByteView bytes_of(std::string_view text) {
  return {reinterpret_cast<const uint8_t*>(text.data()), text.size()};
}

}  // namespace patc
