#include "compiler/verify/pattern_check.h"

#include <fmt/core.h>

#include "compiler/targets/target_keys.h"
#include "formats/core/card_rules.h"
#include "formats/g6/pattern_file.h"
#include "formats/streams/g6_stream_file.h"

namespace patc {
namespace {

/// False for a G4 file or a flat display's stream. A stream for G6 panels counts.
bool has_g6_panels(const RecordingInfo& info) {
  return info.circle_px > 0 && info.height_px == info.panel_rows * g6::kPanelSidePx;
}

std::optional<Fault> find_misfit(const Recording& recording, const ArenaDescription& arena) {
  const RecordingInfo& info = recording.info();
  if (arena.generation == PanelGeneration::kG6 && has_g6_panels(info)) {
    // A controller compares the grid and nothing else: not the arena id, nor the panel mask.
    const g6::Header own = g6::make_header(arena.g6_arena(), g6::Depth::kSixteenLevels, 1);
    if (info.panel_rows == own.rows && info.panel_cols == own.cols) return std::nullopt;
    // Of a streamed frame it sees only the size.
    const auto* messages = dynamic_cast<const g6::MessageFile*>(&recording);
    if (messages != nullptr && messages->grid().panel_count() == own.panel_count()) {
      return std::nullopt;
    }
    return Fault{Fault::Kind::kGeometry,
                 fmt::format("it has {}x{} panels, but the controller of {} expects {}x{}",
                             info.panel_rows, info.panel_cols, arena.name, own.rows, own.cols),
                 g6::is_pattern_file(recording) ? g6::header_offset::kRows : 0};
  }
  if (make_arena_target(arena, g6::GridLayout::kFull, 0)->plays(recording)) return std::nullopt;
  return Fault{Fault::Kind::kHeader,
               fmt::format("it is {}, which {} does not play", describe_kind(info), arena.name)};
}

void check_against_arena(const Recording& recording, const ArenaDescription& arena,
                         PatternVerdict& verdict) {
  const std::string& made_for = recording.info().arena_name;
  if (std::optional<Fault> misfit = find_misfit(recording, arena)) {
    verdict.faults.add(std::move(*misfit));
  } else if (!made_for.empty() && arena.id != 0 && made_for != arena.name) {
    verdict.warnings.push_back(fmt::format("it was made for {}, not {}", made_for, arena.name));
  }
}

void check_content(const SharedBytes& bytes, const ArenaDescription* arena,
                   PatternVerdict& verdict) {
  const std::unique_ptr<Recording> recording = try_open_recording(bytes, verdict.faults);
  if (!recording) return;
  verdict.info = recording->info();
  if (arena == nullptr) verdict.is_for_g6_controller = g6::is_pattern_file(*recording);
  if (!verdict.info.is_current_revision) {
    verdict.faults.add({Fault::Kind::kHeader,
                        fmt::format("controllers reject this revision, {}; upgrade it with patc "
                                    "convert",
                                    verdict.info.revision),
                        g6::header_offset::kVersion});
  }
  if (arena != nullptr) check_against_arena(*recording, *arena, verdict);
  recording->check_frames(verdict.faults);
}

}  // namespace

PatternVerdict check_pattern(const SharedBytes& bytes, const ArenaDescription* arena) {
  PatternVerdict verdict{
      .file = bytes->name(),
      .is_for_g6_controller = ends_with_ignoring_case(bytes->name(), card::kPatternExtension) &&
                              (arena == nullptr || arena->generation == PanelGeneration::kG6)};
  try {
    check_content(bytes, arena, verdict);
  } catch (const DataError& failure) {  // The image that holds it ends too early.
    verdict.faults.add({Fault::Kind::kLength, failure.what()});
  }
  return verdict;
}

std::string describe_kind(const RecordingInfo& info) {
  if (info.circle_px == 0) {
    return fmt::format("{}, {}x{} pixels", info.format, info.width_px, info.height_px);
  }
  return fmt::format("{}, {}x{} panels", info.format, info.panel_rows, info.panel_cols);
}

}  // namespace patc
