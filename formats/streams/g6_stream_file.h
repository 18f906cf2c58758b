// Reading .g6stream files: a controller's mode 5 messages, one after another and nothing else.
#pragma once

#include <memory>
#include <optional>
#include <string_view>

#include "formats/g6/frame_codec.h"
#include "formats/recording/recording.h"

namespace patc::g6 {

inline constexpr std::string_view kStreamExtension = ".g6stream";
/// Of the other wire order, which is in the stream container; see g6_spi_codec.h.
inline constexpr std::string_view kSpiExtension = ".g6spi";

class MessageFile final : public Recording {
 public:
  /// Null, without a fault, if the bytes are no such file. Adds a wrong length to `faults`.
  static std::unique_ptr<MessageFile> try_open(const SharedBytes& bytes, FaultList& faults);

  /// `grid` gives the panels and the depth.
  MessageFile(SharedBytes bytes, const Header& grid);

  const Header& grid() const { return codec_.header(); }
  /// Null unless `other` has as many panels, and those absent from it are dark throughout.
  std::unique_ptr<MessageFile> try_arrange_as(Header other) const;

  const RecordingInfo& info() const override { return info_; }
  const ByteSource& bytes() const override { return *bytes_; }
  ByteRange frame_range(int frame) const override;
  std::optional<ByteRange> panel_range(int frame, int panel) const override;
  void check_frame(int frame, std::span<const uint8_t> stored, FaultList& faults) const override;
  void decode_frame(std::span<const uint8_t> stored, Frame& out) const override;

 private:
  SharedBytes bytes_;
  FrameCodec codec_;
  RecordingInfo info_;
};

/// The panels of a pattern file or of either G6 stream; nothing for other formats.
std::optional<Header> stored_grid(const Recording& recording);

/// A .g6stream tells how many panels it is for, but not their places. This reads one as `grid` has
/// them, if it fits. Any other recording comes back as it is.
std::unique_ptr<Recording> arranged_as(const std::optional<Header>& grid,
                                       std::unique_ptr<Recording> recording);

/// The size of one message, head included.
size_t stream_message_size(const Header& grid);

/// Makes a message of a frame as a G6PT file stores it.
void write_stream_message(const Header& grid, std::span<const uint8_t> frame,
                          std::span<uint8_t> out);

void check_stream_message(const Header& grid, int frame, std::span<const uint8_t> stored,
                          FaultList& faults);

}  // namespace patc::g6
