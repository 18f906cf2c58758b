#include "formats/numpy/npy_movie.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

#include "formats/core/g6_pattern.h"
#include "formats/images/png.h"
#include "formats/io/error.h"

namespace patc::npy {
namespace {

double half_to_double(uint64_t bits) {
  const int exponent = static_cast<int>(bits >> 10 & 0x1F);
  const auto fraction = static_cast<double>(bits & 0x3FF);
  const double size = exponent == 0x1F ? std::numeric_limits<double>::infinity()
                      : exponent == 0  ? std::ldexp(fraction, -24)
                                       : std::ldexp(fraction + 1024, exponent - 25);
  return (bits & 0x8000) != 0 ? -size : size;
}

double load_element(const ElementType& type, const uint8_t* bytes) {
  const int size = type.byte_count;
  uint64_t bits = 0;
  for (int i = 0; i < size; ++i) bits = bits << 8 | bytes[type.is_big_endian ? i : size - 1 - i];
  switch (type.kind) {
    case ElementType::Kind::kBool:
      return bits != 0 ? 1 : 0;
    case ElementType::Kind::kSigned:
      return static_cast<double>(static_cast<int64_t>(bits << (64 - 8 * size)) >> (64 - 8 * size));
    case ElementType::Kind::kFloat:
      if (size == 2) return half_to_double(bits);
      return size == 4 ? std::bit_cast<float>(static_cast<uint32_t>(bits))
                       : std::bit_cast<double>(bits);
    default:
      return static_cast<double>(bits);
  }
}

/// Frames, height, width and channels.
std::vector<uint64_t> movie_shape(const Header& header, const std::string& name) {
  std::vector<uint64_t> shape = header.shape;
  if (shape.size() == 2) shape.insert(shape.begin(), 1);
  if (shape.size() == 3) shape.push_back(1);
  const auto refuse = [&](const std::string& advice) {
    throw Error(fmt::format("{} has the shape {}; {}", name, header.shape_text(), advice));
  };
  if (shape.size() != 4 || shape[3] == 2 || shape[3] > 4) {
    refuse("it must be (frames, height, width), with a last axis of 3 or 4 for colour");
  }
  if (std::count(shape.begin(), shape.end(), 0) > 0) refuse("it holds no pixels");
  if (shape[0] > g6::kMaxFrameCount) {
    refuse(fmt::format("the limit is {} frames", g6::kMaxFrameCount));
  }
  if (std::max(shape[1], shape[2]) > kMaxPictureSidePx ||
      shape[1] * shape[2] > kMaxPicturePixelCount) {
    refuse("its frames are too large");
  }
  return shape;
}

}  // namespace

Movie::Movie(SharedBytes file, size_t slab_bytes)
    : file_(std::move(file)), header_(read_header(*file_)) {
  const std::vector<uint64_t> shape = movie_shape(header_, name());
  frame_count_ = static_cast<int>(shape[0]);
  height_px_ = static_cast<int>(shape[1]);
  width_px_ = static_cast<int>(shape[2]);
  channel_count_ = static_cast<int>(shape[3]);
  const uint64_t frame_bytes = sample_count() * header_.type.byte_count;
  frames_per_slab_ = static_cast<int>(std::clamp<uint64_t>(slab_bytes / frame_bytes, 1, shape[0]));
  const uint64_t expected = header_.data_offset + frame_count_ * frame_bytes;
  if (file_->size() != expected) {
    throw DataError(
        fmt::format("{} is a damaged NumPy file: it has {} bytes, but {} of {} takes {}", name(),
                    file_->size(), header_.shape_text(), header_.type.name(), expected));
  }
}

std::shared_ptr<const Movie::Slab> Movie::slab_with(int frame) const {
  const int index = frame / frames_per_slab_;
  const int first = index * frames_per_slab_;
  const std::lock_guard lock(slabs_mutex_);
  std::shared_ptr<const Slab>& kept = slabs_[index % slabs_.size()];
  if (kept && kept->first_frame == first) return kept;

  Slab slab{first, std::min(frames_per_slab_, frame_count_ - first)};
  const size_t element_bytes = header_.type.byte_count;
  const size_t run_bytes = slab.frame_count * element_bytes;
  slab.bytes.resize(sample_count() * run_bytes);
  if (slab.frame_count == frame_count_) {
    file_->read(header_.data_offset, slab.bytes);
  } else {
    for (uint64_t sample = 0; sample < sample_count(); ++sample) {
      file_->read(header_.data_offset + (sample * frame_count_ + first) * element_bytes,
                  std::span(slab.bytes).subspan(sample * run_bytes, run_bytes));
    }
  }
  kept = std::make_shared<const Slab>(std::move(slab));
  return kept;
}

void Movie::read_frame(int frame, std::vector<double>& out) const {
  const ElementType& type = header_.type;
  out.resize(sample_count());
  if (!header_.is_fortran_order) {
    Bytes stored(sample_count() * type.byte_count);
    file_->read(header_.data_offset + frame * uint64_t{stored.size()}, stored);
    for (size_t i = 0; i < out.size(); ++i) {
      out[i] = load_element(type, &stored[i * type.byte_count]);
    }
    return;
  }
  const std::shared_ptr<const Slab> slab = slab_with(frame);
  size_t element = frame - slab->first_frame;
  for (int channel = 0; channel < channel_count_; ++channel) {
    for (size_t x = 0; x < static_cast<size_t>(width_px_); ++x) {
      for (size_t y = 0; y < static_cast<size_t>(height_px_); ++y, element += slab->frame_count) {
        out[(y * width_px_ + x) * channel_count_ + channel] =
            load_element(type, &slab->bytes[element * type.byte_count]);
      }
    }
  }
}

ValueRange Movie::value_range() const {
  ValueRange range{std::numeric_limits<double>::max(), std::numeric_limits<double>::lowest()};
  const bool is_float = header_.type.kind == ElementType::Kind::kFloat;
  std::vector<double> values;
  for (int frame = 0; frame < frame_count_; ++frame) {
    read_frame(frame, values);
    for (const double value : values) {
      if (!std::isfinite(value)) {
        throw Error(fmt::format("{} holds a NaN or an infinity in frame {}", name(), frame));
      }
      range.min = std::min(range.min, value);
      range.max = std::max(range.max, value);
      range.has_fractions = range.has_fractions || (is_float && value != std::floor(value));
    }
  }
  return range;
}

}  // namespace patc::npy
