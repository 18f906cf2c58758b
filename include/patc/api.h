// patc as a library: read, write and verify a pattern, and compile a stimulus set.
// Link to the CMake target patc::api. This header needs C++17 and nothing but the standard library.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#pragma GCC visibility push(default)

namespace patc::api {

/// Everything here fails by throwing this. The message is fit to show to a user.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct PatternInfo {
  std::string format;  ///< Such as "G6PT" or "G4".
  int frame_count = 0;
  int width_px = 0;
  int height_px = 0;
  int channel_count = 1;
  int level_count = 0;
};

struct Frame {
  /// From 0 to level_count - 1, top row first, with a pixel's channels side by side.
  std::vector<uint16_t> levels;
  /// One value for each installed panel, where the format has them. For writing, one value serves
  /// all panels, and none means 128.
  std::vector<uint8_t> brightness;
};

/// Reads a file of any format that patc knows, a frame at a time and from any thread.
class PatternReader {
 public:
  explicit PatternReader(const std::string& path);

  PatternInfo info() const;
  /// Counts from 0. Throws if the frame is damaged.
  Frame frame(int index) const;

 private:
  struct State;
  std::shared_ptr<const State> state_;
};

/// Writes a G6PT file, whole or not at all. `arena` is a name such as "G6_2x10", or the path of an
/// arena file, and `level_count` is 2 or 16. `draw` is called for each frame in turn, and finds
/// `frame` dark and of the size in `info`. What it throws passes through.
void write_pattern(
    const std::string& path, const std::string& arena, int level_count, int frame_count,
    const std::function<void(int index, const PatternInfo& info, Frame& frame)>& draw);

struct Fault {
  std::string message;
  uint64_t byte_offset = 0;
  std::optional<int> frame;
  std::optional<int> panel;
  /// The CE code that a G6 controller would show, if it noticed.
  std::optional<int> controller_error;
};

/// The first faults of a file; none if it is sound. Throws only if it cannot be read.
std::vector<Fault> verify_pattern(const std::string& path);

struct CompiledSet {
  std::vector<std::string> pattern_paths;  ///< In id order.
  std::string warnings;                    ///< As the command prints them.
};

/// Does what `patc build SET -o FOLDER [--image IMAGE]` does. What it throws has all diagnostics.
CompiledSet compile_set(const std::string& set_path, const std::string& folder,
                        const std::string& image = "");

}  // namespace patc::api

#pragma GCC visibility pop
