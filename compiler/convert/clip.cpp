#include "compiler/convert/clip.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <memory>

#include "compiler/files/paths.h"
#include "compiler/files/pattern_choice.h"
#include "compiler/files/picture_list.h"
#include "compiler/sources/picture_sequence.h"
#include "compiler/sources/rasters.h"
#include "compiler/text/encoding.h"
#include "formats/core/ascii.h"
#include "formats/images/png_note.h"
#include "formats/streams/g6_stream_file.h"
#include "generators/canvas/kernels.h"

namespace patc {
namespace {

constexpr int kUsualLevelCount = 16;
constexpr int kUsualColourLevelCount = 256;

std::string frames_of_size(PictureSize size) {
  return fmt::format("frames of {}x{} pixels", size.width_px, size.height_px);
}

Bytes one_if_all_equal(Bytes values) {
  if (!values.empty() && std::ranges::count(values, values[0]) == std::ssize(values)) {
    values.resize(1);
  }
  return values;
}

/// None if all are one-shot. Older revisions are not asked: their writers left these bytes unset.
Bytes stored_panel_modes(const Recording& recording, const PanelGrid& grid, int frame,
                         const Bytes& stored) {
  const auto* header = std::get_if<g6::Header>(&grid);
  if (header == nullptr || !recording.info().is_current_revision) return {};
  Bytes modes;
  for (int panel = 0; panel < header->panel_count(); ++panel) {
    const std::optional<ByteRange> block = recording.panel_range(frame, panel);
    if (!block || !header->has_panel(panel)) continue;
    const size_t opcode_offset = block->offset + 1 - recording.frame_range(frame).offset;
    modes.push_back(stored[opcode_offset] & g6::kPanelModeBits);
  }
  modes = one_if_all_equal(std::move(modes));
  return modes == Bytes{0} ? Bytes() : modes;
}

Clip open_recorded_clip(const ConvertOptions& options,
                        const std::optional<g6::Header>& arena_grid) {
  const std::shared_ptr<const Recording> recording = g6::arranged_as(
      arena_grid, open_recording(open_chosen_pattern(options.input, options.pattern)));
  if (options.range != ArrayRange::kAuto) throw Error("--range is for pictures and arrays");
  FaultList faults;
  recording->check_frames(faults);
  faults.throw_if_any(recording->bytes().name());
  const RecordingInfo& info = recording->info();
  Clip clip{.paths = {options.input, recording->bytes().name()},
            .shape_text = frames_of_size({info.width_px, info.height_px}),
            .size = {info.width_px, info.height_px},
            .frame_count = info.frame_count,
            .channel_count = info.channel_count,
            .level_count = options.level_count.value_or(info.level_count),
            .rate_hz = info.rate_hz,
            .grid = grid_of(*recording)};
  clip.draw = [recording, &info, grid = clip.grid](int frame, Canvas& canvas) {
    const ByteRange range = recording->frame_range(frame);
    Bytes stored(range.size);
    recording->bytes().read(range.offset, stored);
    thread_local Frame decoded;
    recording->decode_frame(stored, decoded);
    canvas.fill({});
    paint_raster(raster_of(decoded, info), {}, canvas);
    return PanelSettings{one_if_all_equal(decoded.brightness),
                         stored_panel_modes(*recording, grid, frame, stored)};
  };
  return clip;
}

Clip open_array_clip(const ConvertOptions& options, Diagnostics& diagnostics) {
  const auto movie = std::make_shared<const npy::Movie>(open_file(options.input));
  const npy::ValueRange values = movie->value_range();
  int level_count = movie->channel_count() == 1 ? kUsualLevelCount : kUsualColourLevelCount;
  if (options.level_count) {
    level_count = *options.level_count;
  } else if (movie->header().type.kind == npy::ElementType::Kind::kBool) {
    level_count = 2;
  } else if (options.range == ArrayRange::kAuto && holds_zeros_and_ones(*movie, values)) {
    level_count = 2;
    diagnostics.warning({}, options.input +
                                " holds only 0 and 1, which are taken as off and on; say so with "
                                "--levels 2, or use --levels 16 if they are levels");
  } else if (values.max < kUsualLevelCount && values.max > 1) {
    level_count = kUsualLevelCount;
  }
  const double full_value =
      find_full_value(*movie, values, {options.range, level_count, "--range"});
  return {.paths = {options.input},
          .shape_text = "the shape " + movie->header().shape_text(),
          .size = {movie->width_px(), movie->height_px()},
          .frame_count = movie->frame_count(),
          .channel_count = movie->channel_count(),
          .level_count = level_count,
          .draw = [source = make_array_source(movie, full_value, Fit::kExact)](int frame,
                                                                               Canvas& canvas) {
            draw_over({}, *source, frame, canvas);
            return PanelSettings();
          }};
}

/// Throws Error unless all the pictures are of one size. A note that does not fit it is dropped.
std::vector<std::optional<FrameNote>> read_frame_notes(const std::vector<std::string>& paths,
                                                       PictureSize size) {
  std::vector<std::optional<FrameNote>> notes;
  for (const std::string& path : paths) {
    const SharedBytes file = open_file(path);
    if (const PictureSize own = read_png_size(*file); own != size) {
      throw Error(fmt::format("{} is {}x{}, but {} is {}x{}", path, own.width_px, own.height_px,
                              paths.front(), size.width_px, size.height_px));
    }
    const std::optional<std::string> text = read_png_note(*file);
    std::optional<FrameNote> note = text ? decode_frame_note(*text) : std::nullopt;
    if (note && has_panels(note->grid) && picture_size_of(note->grid) != size) note.reset();
    notes.push_back(std::move(note));
  }
  return notes;
}

/// An editor may drop a picture's note. That frame is then set like the one before it.
void apply_frame_notes(const std::vector<std::optional<FrameNote>>& notes, Clip& clip,
                       std::vector<PanelSettings>& settings) {
  settings.resize(notes.size());
  const auto first = std::ranges::find_if(notes, [](auto& note) { return note.has_value(); });
  if (first == notes.end()) return;
  FrameNote latest = first->value_or(FrameNote());
  clip.grid = latest.grid;
  clip.level_count = 0;
  for (size_t i = 0; i < notes.size(); ++i) {
    latest = notes[i].value_or(latest);
    clip.level_count = std::max(clip.level_count, latest.level_count);
    clip.channel_count = std::max(clip.channel_count, latest.channel_count);
    settings[i] = latest.panels;
  }
}

Clip open_picture_clip(const ConvertOptions& options, Diagnostics& diagnostics) {
  std::set<std::string> folders;
  Clip clip{.paths = list_pictures(options.input, folders), .level_count = kUsualLevelCount};
  clip.inputs = InputWatch(clip.paths);
  if (const auto gap = find_numbering_gap(clip.paths)) diagnostics.warning({}, *gap);
  clip.size = read_png_size(*open_file(clip.paths.front()));
  clip.shape_text = frames_of_size(clip.size);
  clip.frame_count = static_cast<int>(clip.paths.size());
  const auto notes = read_frame_notes(clip.paths, clip.size);
  std::vector<PanelSettings> settings;
  apply_frame_notes(notes, clip, settings);
  clip.level_count = options.level_count.value_or(clip.level_count);

  PictureSequence sequence{clip.paths};
  if (options.range == ArrayRange::kLevels) sequence.top_level = clip.level_count - 1;
  if (options.range == ArrayRange::kAuto && !notes.front() && seems_to_hold_levels(clip.paths)) {
    diagnostics.warning({},
                        "no value in these pictures exceeds 15, so they will be nearly black; if "
                        "the values are levels already, add --range levels");
  }
  clip.draw = [source = make_picture_source(std::move(sequence)), settings = std::move(settings)](
                  int frame, Canvas& canvas) {
    draw_over({}, *source, frame, canvas);
    return settings[frame];
  };
  return clip;
}

bool names_pictures(const std::string& path) {
  const auto is_png = [](const std::string& name) { return ends_with_ignoring_case(name, ".png"); };
  if (is_folder(path)) return !is_card(path) || std::ranges::any_of(list_folder(path), is_png);
  return is_png(path) || (!is_file(path) && path.find_first_of("*?") != std::string::npos);
}

}  // namespace

Clip open_clip(const ConvertOptions& options, const std::optional<g6::Header>& arena_grid,
               Diagnostics& diagnostics) {
  const std::string& path = options.input;
  if (options.pattern) return open_recorded_clip(options, arena_grid);
  if (names_pictures(path)) return open_picture_clip(options, diagnostics);
  if (ends_with_ignoring_case(path, ".npy") || ends_with_ignoring_case(path, ".npz") ||
      (is_file(path) && npy::has_magic(*open_file(path)))) {
    return open_array_clip(options, diagnostics);
  }
  return open_recorded_clip(options, arena_grid);
}

std::vector<uint16_t> to_levels(const Canvas& canvas, int level_count) {
  const int channel_count = canvas.channel_count();
  const double top_level = level_count - 1;
  std::vector<uint16_t> levels(canvas.pixel_count() * channel_count);
  for (int channel = 0; channel < channel_count; ++channel) {
    const Plane<float>& plane = canvas.plane(channel);
    for (size_t i = 0; i < plane.size(); ++i) {
      levels[i * channel_count + channel] = static_cast<uint16_t>(
          std::clamp(plane[i] * top_level + 0.5 + kRoundingSlack, 0.0, top_level));
    }
  }
  return levels;
}

}  // namespace patc
