#pragma once

#include <atomic>
#include <memory>

#include "compiler/build/pipeline.h"
#include "compiler/set/pattern.h"

namespace patc {

/// One file of a pattern: drawn and encoded, or copied. The pattern and target must outlive it.
class PatternContent final : public FileContent {
 public:
  /// `copied` is null unless the file is to be that one, byte for byte.
  PatternContent(const Pattern& pattern, const Target& target,
                 std::shared_ptr<const Encoder> encoder, const Recording* copied);

  Bytes header() const override;
  int frame_count() const override { return pattern_.footage.frame_count; }
  size_t frame_size() const override;
  /// Throws InputError, placed at the pattern.
  void produce(int first_frame, std::span<uint8_t> out) const override;

  /// Of the frames produced so far.
  bool has_lit_frame() const { return has_lit_frame_; }

 private:
  void draw_frames(int first_frame, std::span<uint8_t> out) const;
  void copy_frames(int first_frame, std::span<uint8_t> out) const;

  const Pattern& pattern_;
  const Target& target_;
  std::shared_ptr<const Encoder> encoder_;
  const Recording* copied_;
  mutable std::atomic<bool> has_lit_frame_ = false;
};

}  // namespace patc
