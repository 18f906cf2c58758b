// A NumPy array read as frames, in bounded memory whatever its order.
#pragma once

#include <array>
#include <memory>
#include <mutex>
#include <vector>

#include "formats/numpy/npy_header.h"

namespace patc::npy {

struct ValueRange {
  double min = 0;
  double max = 0;
  bool has_fractions = false;
};

/// The shape is (height, width), (frames, height, width) or (frames, height, width, channels) with
/// 1, 3 or 4 channels. May be read from several threads at once.
class Movie {
 public:
  static constexpr size_t kDefaultSlabBytes = size_t{16} << 20;

  /// Throws DataError on a damaged file, and Error on an array that is no movie. Fortran order
  /// spreads each frame over the whole file, which is then read `slab_bytes` at a time.
  explicit Movie(SharedBytes file, size_t slab_bytes = kDefaultSlabBytes);

  const std::string& name() const { return file_->name(); }
  const Header& header() const { return header_; }
  int frame_count() const { return frame_count_; }
  int width_px() const { return width_px_; }
  int height_px() const { return height_px_; }
  int channel_count() const { return channel_count_; }

  /// Top row first, with a pixel's channels side by side.
  void read_frame(int frame, std::vector<double>& out) const;

  /// Reads the whole array. Throws Error on a NaN or an infinity.
  ValueRange value_range() const;

 private:
  /// Consecutive frames of a Fortran-ordered array, in that order.
  struct Slab {
    int first_frame = 0;
    int frame_count = 0;
    Bytes bytes;
  };

  size_t sample_count() const { return size_t{1} * width_px_ * height_px_ * channel_count_; }
  std::shared_ptr<const Slab> slab_with(int frame) const;

  SharedBytes file_;
  Header header_;
  int frame_count_ = 1;
  int width_px_ = 0;
  int height_px_ = 0;
  int channel_count_ = 1;
  int frames_per_slab_ = 1;
  mutable std::mutex slabs_mutex_;
  /// Two, because threads work on both sides of a border.
  mutable std::array<std::shared_ptr<const Slab>, 2> slabs_;
};

}  // namespace patc::npy
