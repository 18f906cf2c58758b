// Reading and writing the stream container on the host.
#pragma once

#include <memory>
#include <optional>

#include "formats/streams/codec.h"

namespace patc::stream {

/// The frames of one file, whether it is being read or written.
class Framing {
 public:
  Framing(std::shared_ptr<const Decoder> decoder, uint32_t frame_count,
          std::optional<double> rate_hz);

  const Header& header() const { return header_; }
  const Decoder& decoder() const { return *decoder_; }

  /// All that comes before the first frame.
  Bytes head() const;

  template <typename Byte>
  std::span<Byte> payload_of(std::span<Byte> stored) const {
    return stored.subspan(kFrameIndexSize, header_.shape.payload_size);
  }

  /// Writes the index and the CRC around a finished payload.
  void seal(int frame, std::span<uint8_t> stored) const;
  void check(int frame, std::span<const uint8_t> stored, FaultList& faults) const;

 private:
  std::shared_ptr<const Decoder> decoder_;
  Header header_;
};

class StreamFile final : public Recording {
 public:
  static bool is_one(const ByteSource& bytes);
  /// Adds faults of the header, the settings and the length. Null when they are unusable.
  static std::unique_ptr<StreamFile> try_open(const SharedBytes& bytes, FaultList& faults);

  StreamFile(SharedBytes bytes, Framing framing);

  const Decoder& decoder() const { return framing_.decoder(); }

  const RecordingInfo& info() const override { return info_; }
  const ByteSource& bytes() const override { return *bytes_; }
  ByteRange frame_range(int frame) const override;
  void check_frame(int frame, std::span<const uint8_t> stored, FaultList& faults) const override;
  void decode_frame(std::span<const uint8_t> stored, Frame& out) const override;
  std::optional<double> peak_current_a() const override;

 private:
  SharedBytes bytes_;
  Framing framing_;
  RecordingInfo info_;
};

}  // namespace patc::stream
