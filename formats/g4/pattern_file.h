// Reading G4 and G4.1 pattern files.
#pragma once

#include <memory>

#include "formats/g4/header.h"
#include "formats/recording/recording.h"

namespace patc::g4 {

class PatternFile final : public Recording {
 public:
  /// Null, without a fault, if the bytes are no such file. Adds a wrong length to `faults`.
  static std::unique_ptr<PatternFile> try_open(const SharedBytes& bytes, FaultList& faults);

  PatternFile(SharedBytes bytes, const Header& header);

  const Header& header() const { return header_; }

  const RecordingInfo& info() const override { return info_; }
  const ByteSource& bytes() const override { return *bytes_; }
  ByteRange frame_range(int frame) const override;
  void check_frame(int frame, std::span<const uint8_t> stored, FaultList& faults) const override;
  void decode_frame(std::span<const uint8_t> stored, Frame& out) const override;

 private:
  SharedBytes bytes_;
  Header header_;
  RecordingInfo info_;
};

}  // namespace patc::g4
