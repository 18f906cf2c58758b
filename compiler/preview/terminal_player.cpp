#include "compiler/preview/terminal_player.h"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <memory>

#include "compiler/inspect/phrases.h"
#include "compiler/preview/screen_picture.h"
#include "compiler/preview/terminal_screen.h"
#include "compiler/preview/text_art.h"
#include "compiler/text/encoding.h"
#include "formats/io/error.h"

namespace patc {
namespace {

std::string entry_title(const Playlist::Entry& entry) {
  return (entry.id ? fmt::format("{:03} ", *entry.id) : "") + printable(entry.name);
}

std::string frame_caption(int index, const Bytes& brightness, const RecordingInfo& info) {
  std::string text = fmt::format("frame {} / {}", index, info.frame_count - 1);
  if (brightness.empty()) return text;
  const auto [min, max] = std::ranges::minmax(brightness);
  return text + ", brightness " + describe_extent({min, max});
}

class TerminalPlayer {
 public:
  TerminalPlayer(const Playlist& playlist, std::optional<double> rate_hz, bool with_colour)
      : playlist_(playlist), stated_rate_hz_(rate_hz), with_colour_(with_colour) {
    select(0);
  }

  void run() {
    constexpr double kLongestWaitMs = 100;
    while (is_running_) {
      const Clock::time_point start = Clock::now();
      draw();
      const double until_next_ms = (1 - frame_progress_) * 1000 / rate_hz_;
      const auto keys = screen_.wait(static_cast<int>(
          std::ceil(is_paused_ ? kLongestWaitMs : std::min(until_next_ms, kLongestWaitMs))));
      if (!is_paused_) advance(std::chrono::duration<double>(Clock::now() - start).count());
      for (const TerminalScreen::Key key : keys) obey(key);
    }
  }

 private:
  using Clock = std::chrono::steady_clock;

  int entry_count() const { return static_cast<int>(playlist_.entries.size()); }
  int frame_count() const { return recording_ ? recording_->info().frame_count : 1; }

  /// One damaged pattern does not keep the rest of a card from being seen.
  template <typename Work>
  void noting_damage(Work work) {
    try {
      work();
    } catch (const DataError& failure) {
      if (!playlist_.is_card) throw;
      damage_ = printable(failure.what());
    }
  }

  void select(int entry) {
    entry_ = (entry + entry_count()) % entry_count();
    frame_ = 0;
    frame_progress_ = 0;
    reader_.reset();
    recording_.reset();
    damage_.clear();
    noting_damage([&] {
      recording_ = open_recording(playlist_.entries[entry_].open());
      reader_ = std::make_unique<ScreenReader>(*recording_);
    });
    const std::optional<double> own_hz = recording_ ? recording_->info().rate_hz : std::nullopt;
    rate_hz_ = stated_rate_hz_.value_or(own_hz.value_or(kDefaultPreviewRateHz));
  }

  void advance(double seconds) {
    double whole_frames = 0;
    frame_progress_ = std::modf(frame_progress_ + seconds * rate_hz_, &whole_frames);
    if (frame_ + whole_frames < frame_count() || screen_.has_keyboard()) {
      frame_ = static_cast<int>(std::fmod(frame_ + whole_frames, frame_count()));
    } else if (entry_ + 1 < entry_count()) {
      select(entry_ + 1);
    } else {
      is_running_ = false;
    }
  }

  void obey(TerminalScreen::Key key) {
    using enum TerminalScreen::Key;
    if (key == kQuit) is_running_ = false;
    if (key == kPause) is_paused_ = !is_paused_;
    if (key == kPrevious || key == kNext) select(entry_ + (key == kNext ? 1 : -1));
    if (key == kBack || key == kForward) {
      is_paused_ = true;
      frame_ = (frame_ + frame_count() + (key == kForward ? 1 : -1)) % frame_count();
    }
    if (key == kSlower || key == kFaster) {
      rate_hz_ = std::clamp(rate_hz_ * (key == kFaster ? 2 : 0.5), 0.1, 10000.0);
      stated_rate_hz_ = rate_hz_;
    }
  }

  std::vector<std::string> picture_and_caption() const {
    constexpr int kTextLineCount = 3;
    const TerminalScreen::Size size = screen_.size();
    std::vector<std::string> lines = to_text_art(reader_->read(frame_), size.column_count - 1,
                                                 size.line_count - kTextLineCount, with_colour_);
    lines.push_back(fmt::format("{}, {}",
                                frame_caption(frame_, reader_->brightness(), recording_->info()),
                                is_paused_ ? "paused" : fmt::format("{:g} Hz", rate_hz_)));
    return lines;
  }

  void draw() {
    std::vector<std::string> lines;
    if (reader_) noting_damage([&] { lines = picture_and_caption(); });
    if (lines.empty()) lines = {damage_};
    lines.insert(lines.begin(), entry_title(playlist_.entries[entry_]));
    if (screen_.has_keyboard()) {
      lines.push_back(fmt::format("space pause   ← → step   {}+ - speed   q quit",
                                  playlist_.is_card ? "↑ ↓ pattern   " : ""));
    }
    screen_.show(lines);
  }

  const Playlist& playlist_;
  std::optional<double> stated_rate_hz_;
  bool with_colour_;
  TerminalScreen screen_;
  int entry_ = 0;
  std::unique_ptr<Recording> recording_;
  std::unique_ptr<ScreenReader> reader_;
  std::string damage_;
  double rate_hz_ = kDefaultPreviewRateHz;
  int frame_ = 0;
  double frame_progress_ = 0;  ///< From 0 to 1.
  bool is_paused_ = false;
  bool is_running_ = true;
};

}  // namespace

void play_in_terminal(const Playlist& playlist, std::optional<double> rate_hz, bool with_colour) {
  TerminalPlayer(playlist, rate_hz, with_colour).run();
}

void print_frames(const Playlist& playlist) {
  for (const Playlist::Entry& entry : playlist.entries) {
    const auto recording = open_recording(entry.open());
    const RecordingInfo& info = recording->info();
    ScreenReader reader(*recording);
    for (const int index : spread_evenly(info.frame_count, 3)) {
      const Picture picture = reader.read(index);
      fmt::print("{}: {}\n", entry_title(entry), frame_caption(index, reader.brightness(), info));
      for (const std::string& line : to_text_art(picture, 100, 20, false)) {
        fmt::print("|{}|\n", line);
      }
    }
  }
}

}  // namespace patc
