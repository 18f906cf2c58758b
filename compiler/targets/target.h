// A target is a display together with the files that its hardware plays.
#pragma once

#include <map>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "compiler/text/json.h"
#include "formats/core/g6_pattern.h"
#include "formats/recording/recording.h"
#include "generators/canvas/canvas.h"

namespace patc {

/// Quantises and encodes the frames of one file. It is used from several threads at once.
class Encoder {
 public:
  virtual ~Encoder() = default;

  virtual Bytes header() const = 0;
  virtual size_t frame_size() const = 0;

  /// Fills `out`, which has frame_size() bytes. Returns whether any pixel is lit.
  virtual bool encode(int frame, const Canvas& canvas, int brightness,
                      std::span<uint8_t> out) const = 0;

  /// Checks an encoded frame as a reader would.
  virtual void check(int frame, std::span<const uint8_t> stored, FaultList& faults) const = 0;
};

/// What an encoder must know of a pattern before its first frame.
struct Footage {
  int frame_count = 0;
  int level_count = 0;
  std::optional<double> rate_hz;
  std::string name;
  /// Its intensities come from Target::undo_corrections(), so they lie between levels, and rounding
  /// them before gamma and calibration would miss the file's own values.
  bool is_from_file = false;
};

/// The files that a pattern can become beside the one that its hardware plays.
enum class ExtraFile { kG6Stream, kG6Spi, kCHeader };
using ExtraFiles = std::vector<ExtraFile>;

/// One of the files that a pattern becomes: FOLDER/NNN_name.EXTENSION.
struct Output {
  std::string folder;
  std::string extension;
  std::shared_ptr<const Encoder> encoder;
};

struct TargetTraits {
  std::vector<int> level_counts;  ///< Those allowed, the default last.
  int max_brightness = 255;
  int default_brightness = 0;
  /// Anything less looks blank.
  int dimmest_visible_brightness = 0;
  /// The finished picture turns by 180 degrees.
  bool is_upside_down = false;
  /// By level count: the highest brightness known to be in use, if less than the most.
  std::map<int, int> highest_usual_brightness;
  /// A G4 stretch value, unlike a duty cycle, is no share of full light.
  bool is_brightness_a_stretch = false;
  /// Whether the pattern file records the rate to play at.
  bool stores_rate = false;
  std::optional<double> max_rate_hz;
  /// If so, the names of patterns become identifiers too.
  bool writes_c_header = false;
};

class Target {
 public:
  Target(Display display, TargetTraits traits)
      : display_(std::move(display)), traits_(std::move(traits)) {}
  virtual ~Target() = default;

  const Display& display() const { return display_; }
  const TargetTraits& traits() const { return traits_; }

  /// For the manifest.
  virtual Json describe() const = 0;

  /// The first is the pattern file itself, which open_recording() can read.
  virtual std::vector<Output> outputs(const Footage& footage) const = 0;

  /// Whether the hardware plays that file as it is.
  virtual bool plays(const Recording& recording) const = 0;

  /// Turns what the LEDs are to be driven with into intensities that the encoder takes back to it.
  virtual void undo_corrections(Canvas& /*canvas*/) const {}

  /// The panels that its frames are for, on a G6 arena.
  virtual std::optional<g6::Header> g6_grid() const { return std::nullopt; }

 private:
  Display display_;
  TargetTraits traits_;
};

}  // namespace patc
