// Reading G6PT files of every revision.
#pragma once

#include <memory>

#include "formats/core/g6_pattern.h"
#include "formats/g6/frame_codec.h"
#include "formats/recording/recording.h"

namespace patc::g6 {

enum class Revision { kCurrent, kVersion2WithoutCrcs, kVersion1 };

class PatternFile final : public Recording {
 public:
  /// Adds faults of the header and the length to `faults`. Null when the header is unusable.
  static std::unique_ptr<PatternFile> try_open(const SharedBytes& bytes, FaultList& faults);

  /// How a file lays out its frames.
  struct Layout {
    Header header;
    Revision revision = Revision::kCurrent;
    /// Version 1 may leave the blocks of absent panels out.
    bool omits_absent_panels = false;
    /// The older revisions' only check: the xor of all frame bytes.
    uint8_t frames_xor = 0;

    size_t header_size() const;
    size_t frame_size() const;
    uint64_t file_size() const {
      return header_size() + uint64_t{header.frame_count} * frame_size();
    }
  };

  PatternFile(SharedBytes bytes, const Layout& layout);

  const Header& header() const { return layout_.header; }
  Revision revision() const { return layout_.revision; }

  const RecordingInfo& info() const override { return info_; }
  const ByteSource& bytes() const override { return *bytes_; }
  ByteRange frame_range(int frame) const override;
  std::optional<ByteRange> panel_range(int frame, int panel) const override;
  void check_frame(int frame, std::span<const uint8_t> stored, FaultList& faults) const override;
  void decode_frame(std::span<const uint8_t> stored, Frame& out) const override;
  void check_frames(FaultList& faults) const override;

 private:
  SharedBytes bytes_;
  Layout layout_;
  FrameCodec codec_;
  RecordingInfo info_;
};

inline bool is_pattern_file(const Recording& recording) {
  return dynamic_cast<const PatternFile*>(&recording) != nullptr;
}

}  // namespace patc::g6
