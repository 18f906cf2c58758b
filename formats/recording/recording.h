// What a compiled file shows, whatever its format. Verify, inspect, diff, preview and convert read
// frames through this interface alone.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "formats/io/byte_source.h"
#include "formats/recording/fault.h"

namespace patc {

struct RecordingInfo {
  std::string format;    ///< Such as "G6PT".
  std::string revision;  ///< Such as "current" or "version 1".
  bool is_current_revision = true;
  int frame_count = 0;
  /// The picture: installed pixels only.
  int width_px = 0;
  int height_px = 0;
  int channel_count = 1;  ///< Grey, RGB or RGBW.
  int level_count = 0;
  /// The grid of panels as stored, which may include absent ones.
  int panel_rows = 1;
  int panel_cols = 1;
  int arena_id = 0;
  std::string arena_name;  ///< Empty when the id names none.
  /// Pixels in a full circle; 0 on a flat display.
  int circle_px = 0;
  /// Where the format stores one.
  std::optional<double> rate_hz;

  size_t sample_count() const { return size_t{1} * width_px * height_px * channel_count; }
  bool is_full_ring() const { return circle_px == width_px; }
};

struct Frame {
  /// Levels, top row first, with a pixel's channels side by side.
  std::vector<uint16_t> samples;
  /// One value for each installed panel; empty where the format has none.
  std::vector<uint8_t> brightness;

  bool operator==(const Frame&) const = default;
};

struct ByteRange {
  uint64_t offset = 0;
  size_t size = 0;
};

/// May be read from several threads at once.
class Recording {
 public:
  virtual ~Recording() = default;

  virtual const RecordingInfo& info() const = 0;
  virtual const ByteSource& bytes() const = 0;

  /// Frames are of one size and follow each other without gaps.
  virtual ByteRange frame_range(int frame) const = 0;
  /// Nothing where there is no such panel, or its bytes do not stand together.
  virtual std::optional<ByteRange> panel_range(int /*frame*/, int /*panel*/) const {
    return std::nullopt;
  }

  /// Both take the bytes of frame_range(frame). Decoding is safe on damaged bytes.
  virtual void check_frame(int frame, std::span<const uint8_t> stored, FaultList& faults) const = 0;
  virtual void decode_frame(std::span<const uint8_t> stored, Frame& out) const = 0;

  /// The estimated draw of the most demanding frame, where the format has a model of the current.
  virtual std::optional<double> peak_current_a() const { return std::nullopt; }

  /// Reads, checks and decodes a frame. Throws DataError if it is damaged.
  void read_frame(int frame, Frame& out) const;

  /// Checks that the file ends with its last frame.
  void check_length(FaultList& faults) const;

  /// Checks every frame that the file holds whole, in constant memory.
  virtual void check_frames(FaultList& faults) const;
};

/// Recognises the format from the content, and adds faults of the header and the length to
/// `faults`. Null when the header is unusable.
std::unique_ptr<Recording> try_open_recording(const SharedBytes& bytes, FaultList& faults);

/// Throws DataError on a fault of the header or the length.
std::unique_ptr<Recording> open_recording(const SharedBytes& bytes);

}  // namespace patc
