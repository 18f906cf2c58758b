#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace patc {

/// One value a pixel, aligned and padded so that kernels work in whole vectors.
template <typename T>
class Plane {
 public:
  static constexpr size_t kPadding = 64;

  Plane() = default;
  explicit Plane(size_t size) : size_(size), blocks_((size + kPadding - 1) / kPadding) {}
  template <typename Value>
  explicit Plane(const std::vector<Value>& values) : Plane(values.size()) {
    std::transform(values.begin(), values.end(), data(), [](Value v) { return static_cast<T>(v); });
  }

  size_t size() const { return size_; }
  T* data() { return reinterpret_cast<T*>(blocks_.data()); }
  const T* data() const { return reinterpret_cast<const T*>(blocks_.data()); }
  T& operator[](size_t i) { return data()[i]; }
  const T& operator[](size_t i) const { return data()[i]; }
  T* begin() { return data(); }
  T* end() { return data() + size_; }
  const T* begin() const { return data(); }
  const T* end() const { return data() + size_; }

 private:
  struct alignas(64) Block {
    T values[kPadding];
  };

  size_t size_ = 0;
  std::vector<Block> blocks_;
};

}  // namespace patc
