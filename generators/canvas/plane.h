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

/// Sets `out[i] = combine(out[i], other[i])`, padding included. The planes are distinct and of one
/// size. Blocks of a fixed length are what lets the compiler vectorise it.
template <typename Combine>
void combine_planes(Plane<float>& out, const Plane<float>& other, Combine combine) {
  const auto block = [&](float* __restrict values, const float* __restrict others) {
    for (size_t i = 0; i < Plane<float>::kPadding; ++i) values[i] = combine(values[i], others[i]);
  };
  for (size_t i = 0; i < out.size(); i += Plane<float>::kPadding) block(&out[i], &other[i]);
}

}  // namespace patc
