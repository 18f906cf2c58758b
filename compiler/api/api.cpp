#include "patc/api.h"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/build/build.h"
#include "compiler/files/output_file.h"
#include "compiler/files/paths.h"
#include "compiler/targets/arena.h"
#include "compiler/verify/pattern_check.h"
#include "formats/g6/frame_codec.h"

namespace patc::api {
namespace {

/// Keeps the private exception types from reaching callers, who cannot name them.
template <typename Work>
auto with_public_errors(Work work) {
  Diagnostics diagnostics;
  try {
    return work(diagnostics);
  } catch (const InputError& failure) {
    diagnostics.error(failure.location(), failure.what());
  } catch (const patc::Error& failure) {
    throw Error(failure.what());
  } catch (const AlreadyReported&) {
  }
  throw Error(diagnostics.render());
}

g6::Header header_to_write(const ArenaDescription& arena, int level_count, int frame_count) {
  if (arena.generation != PanelGeneration::kG6) throw Error(arena.name + " is not a G6 arena");
  if (level_count != 2 && level_count != 16) {
    throw Error(fmt::format("a pattern has 2 or 16 levels, not {}", level_count));
  }
  if (frame_count < 1 || frame_count > g6::kMaxFrameCount) {
    throw Error(
        fmt::format("a pattern has 1 to {} frames, not {}", g6::kMaxFrameCount, frame_count));
  }
  return g6::make_header(arena.g6_arena(), g6::depth_for(level_count),
                         static_cast<uint16_t>(frame_count));
}

void check_drawn(int index, const Frame& frame, const PatternInfo& info) {
  const int pixel_count = info.width_px * info.height_px;
  const int panel_count = pixel_count / g6::kPanelPixelCount;
  if (std::ssize(frame.levels) != pixel_count) {
    throw Error(
        fmt::format("frame {} has {} pixels, not {}", index, frame.levels.size(), pixel_count));
  }
  if (const int highest = std::ranges::max(frame.levels); highest >= info.level_count) {
    throw Error(fmt::format("frame {} has level {}, but levels run from 0 to {}", index, highest,
                            info.level_count - 1));
  }
  if (frame.brightness.size() > 1 && std::ssize(frame.brightness) != panel_count) {
    throw Error(fmt::format("frame {} has {} values of brightness, not 1 or {}", index,
                            frame.brightness.size(), panel_count));
  }
}

}  // namespace

struct PatternReader::State {
  std::unique_ptr<Recording> recording;
};

PatternReader::PatternReader(const std::string& path)
    : state_(with_public_errors([&](Diagnostics&) {
        return std::make_shared<State>(State{open_recording(open_file(path))});
      })) {}

PatternInfo PatternReader::info() const {
  const RecordingInfo& info = state_->recording->info();
  return {info.format,    info.frame_count,   info.width_px,
          info.height_px, info.channel_count, info.level_count};
}

Frame PatternReader::frame(int index) const {
  const Recording& recording = *state_->recording;
  if (index < 0 || index >= recording.info().frame_count) {
    throw Error(fmt::format("{} has frames 0 to {}, not {}", recording.bytes().name(),
                            recording.info().frame_count - 1, index));
  }
  return with_public_errors([&](Diagnostics&) {
    patc::Frame frame;
    recording.read_frame(index, frame);
    return Frame{std::move(frame.samples), std::move(frame.brightness)};
  });
}

void write_pattern(
    const std::string& path, const std::string& arena, int level_count, int frame_count,
    const std::function<void(int index, const PatternInfo& info, Frame& frame)>& draw) {
  with_public_errors([&](Diagnostics& diagnostics) {
    const g6::FrameCodec codec(
        header_to_write(load_arena(arena, diagnostics), level_count, frame_count));
    const PatternInfo info{"G6PT", frame_count, codec.width_px(), codec.height_px(),
                           1,      level_count};
    AtomicFile file(path);
    file.write(g6::header_bytes(codec.header()));
    Bytes stored(codec.header().frame_size());
    for (int index = 0; index < frame_count; ++index) {
      Frame frame{std::vector<uint16_t>(info.width_px * info.height_px)};
      draw(index, info, frame);
      check_drawn(index, frame, info);
      if (frame.brightness.empty()) frame.brightness = {g6::kDefaultBrightness};
      codec.encode(index, Bytes(frame.levels.begin(), frame.levels.end()), frame.brightness,
                   stored);
      file.write(stored);
    }
    check_pattern(open_file(file.temporary_path()), nullptr).faults.throw_if_any(path);
    file.commit();
  });
}

std::vector<Fault> verify_pattern(const std::string& path) {
  const PatternVerdict verdict =
      with_public_errors([&](Diagnostics&) { return check_pattern(open_file(path), nullptr); });
  std::vector<Fault> faults;
  for (const patc::Fault& fault : verdict.faults.kept()) {
    faults.push_back({fault.problem, fault.byte_offset, fault.frame, fault.panel,
                      verdict.controller_error(fault)});
  }
  return faults;
}

CompiledSet compile_set(const std::string& set_path, const std::string& folder,
                        const std::string& image) {
  return with_public_errors([&](Diagnostics& diagnostics) {
    const std::optional<BuildReport> report =
        build_card_folder({.set_path = set_path, .folder = folder, .image = image}, diagnostics);
    if (!report) throw AlreadyReported();
    CompiledSet compiled{.warnings = diagnostics.render()};
    for (const ManifestEntry& entry : report->entries) {
      compiled.pattern_paths.push_back(join_path(folder, entry.files.front().path));
    }
    return compiled;
  });
}

}  // namespace patc::api
