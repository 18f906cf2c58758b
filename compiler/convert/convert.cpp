#include "compiler/convert/convert.h"

#include <fmt/core.h>

#include <utility>

#include "compiler/convert/writers.h"
#include "compiler/files/output_file.h"
#include "compiler/files/paths.h"
#include "compiler/inspect/phrases.h"
#include "compiler/targets/g6_wire_encoders.h"
#include "compiler/targets/target_keys.h"
#include "compiler/text/encoding.h"
#include "formats/core/ascii.h"
#include "formats/core/card_rules.h"
#include "formats/streams/g6_stream_file.h"

namespace patc {
namespace {

class SingleFileSink final : public ContentSink {
 public:
  SingleFileSink(const std::string& path, const InputWatch& inputs)
      : file_(path), inputs_(inputs) {}

  void begin_file(size_t /*index*/) override {}
  void write(std::span<const uint8_t> bytes) override { file_.write(bytes); }
  void end_file() override {
    inputs_.check_unchanged();
    file_.commit();
  }

 private:
  AtomicFile file_;
  const InputWatch& inputs_;
};

std::optional<PatternFileKind> pattern_file_kind(const std::string& path) {
  if (ends_with_ignoring_case(path, card::kPatternExtension)) return PatternFileKind::kPattern;
  if (ends_with_ignoring_case(path, g6::kStreamExtension)) return PatternFileKind::kG6Stream;
  if (ends_with_ignoring_case(path, g6::kSpiExtension)) return PatternFileKind::kG6Spi;
  return std::nullopt;
}

/// The header that a build for this arena would write.
PanelGrid grid_of_arena(const ArenaDescription& arena) {
  const auto target = make_arena_target(arena, g6::GridLayout::kFull, 0);
  const auto encoder = target->outputs({.frame_count = 1, .level_count = 2}).front().encoder;
  Bytes file = encoder->header();
  file.resize(file.size() + encoder->frame_size());
  return grid_of(*open_recording(bytes_in_memory(arena.name, std::move(file))));
}

/// Passes each frame that the clip draws through `change(canvas, settings)`.
template <typename Change>
void change_frames(Clip& clip, Change change) {
  clip.draw = [draw = std::move(clip.draw), change](int frame, Canvas& canvas) {
    PanelSettings settings = draw(frame, canvas);
    change(canvas, settings);
    return settings;
  };
}

void move_to_arena(Clip& clip, const ConvertOptions& options, const ArenaDescription& arena) {
  PanelGrid grid = grid_of_arena(arena);
  if (const PictureSize size = picture_size_of(grid); size != clip.size) {
    throw Error(
        fmt::format("{} has {}, but {} is {} pixels wide and {} high; a stimulus file can "
                    "resize it with 'fit'",
                    options.input, clip.shape_text, arena.name, size.width_px, size.height_px));
  }
  // What came from a pattern file is a finished picture already.
  if (arena.is_upside_down && !has_panels(clip.grid)) {
    change_frames(clip, [](Canvas& canvas, PanelSettings&) { canvas.turn_half_way(); });
  }
  // A G6 duty cycle and a G4 stretch value have nothing to do with each other.
  if (grid.index() != clip.grid.index()) {
    change_frames(clip, [](Canvas&, PanelSettings& settings) { settings = {}; });
  } else if (auto* header = std::get_if<g6::Header>(&grid)) {
    header->observer_id = std::get<g6::Header>(clip.grid).observer_id;
  }
  clip.grid = grid;
}

std::string arena_name_for_size(const Clip& clip, const std::string& input) {
  if (const g6::Arena* known = known_arena_of_size(clip.size)) return std::string(known->name);
  // MATLAB keeps movies as height x width x frames.
  const char* order = ends_with_ignoring_case(input, ".npy")
                          ? "order its axes as (frames, height, width), or "
                          : "";
  throw Error(fmt::format("{} has {}, which fits no known G6 arena; {}name the arena with --arena",
                          input, clip.shape_text, order));
}

Clip open_on_stated_arena(const ConvertOptions& options, Diagnostics& diagnostics) {
  if (!options.arena) return open_clip(options, std::nullopt, diagnostics);
  const ArenaDescription arena = load_arena(*options.arena, diagnostics);
  Clip clip = open_clip(options, make_arena_target(arena, g6::GridLayout::kFull, 0)->g6_grid(),
                        diagnostics);
  move_to_arena(clip, options, arena);
  return clip;
}

void apply_options(Clip& clip, const ConvertOptions& options, bool needs_grid,
                   Diagnostics& diagnostics) {
  if (needs_grid && !has_panels(clip.grid)) {
    move_to_arena(clip, options, load_arena(arena_name_for_size(clip, options.input), diagnostics));
  }
  if (options.brightness) {
    change_frames(clip, [value = static_cast<uint8_t>(*options.brightness)](
                            Canvas&, PanelSettings& settings) { settings.brightness = {value}; });
  }
  if (needs_grid) clip.channel_count = 1;
  if (needs_grid && clip.level_count != 2) clip.level_count = 16;
}

std::string describe_clip(const Clip& clip) {
  return describe_shape({.frame_count = clip.frame_count,
                         .width_px = clip.size.width_px,
                         .height_px = clip.size.height_px,
                         .channel_count = clip.channel_count,
                         .level_count = clip.level_count});
}

}  // namespace

void write_content(const FileContent& content, const InputWatch& inputs, const std::string& path) {
  SingleFileSink sink(path, inputs);
  run_pipeline({&content}, 0, sink);
}

std::string convert(const ConvertOptions& options, Diagnostics& diagnostics) {
  const std::string& output = options.output;
  const bool is_sequence = output.ends_with('/');
  const std::optional<PatternFileKind> kind = pattern_file_kind(output);
  if (!is_sequence && !kind && !ends_with_ignoring_case(output, ".npy")) {
    throw Error(
        fmt::format("cannot tell what to write from the name {}; end it with .pat, .npy, "
                    "{}, {}, or / for a folder of PNG files",
                    quote(output), g6::kStreamExtension, g6::kSpiExtension));
  }
  if (!is_sequence && !kind && options.brightness) {
    throw Error("an array holds no brightness; leave --brightness out");
  }

  Clip clip = open_on_stated_arena(options, diagnostics);
  for (const std::string& path : clip.paths) refuse_to_overwrite(path, output);
  // A brightness means nothing without the kind of panel that it is for.
  apply_options(clip, options, kind || options.brightness, diagnostics);
  if (kind) {
    const Extent brightness = write_pattern_file(clip, *kind, output, diagnostics);
    return fmt::format("{}, brightness {}", describe_clip(clip), describe_extent(brightness));
  }
  if (is_sequence) {
    write_pictures(clip, output, diagnostics);
  } else {
    write_array(clip, output);
  }
  return describe_clip(clip);
}

}  // namespace patc
