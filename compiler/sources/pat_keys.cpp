#include <fmt/core.h>

#include "compiler/keys/types.h"
#include "compiler/sources/rasters.h"
#include "compiler/sources/source_kind.h"
#include "formats/streams/g6_stream_file.h"
#include "generators/sources/raster.h"

namespace patc {
namespace {

class RecordingSource final : public Source {
 public:
  RecordingSource(std::shared_ptr<const Recording> recording, const SourceContext& context)
      : recording_(std::move(recording)), luminance_(context.luminance), target_(context.target) {}

  int frame_count() const override { return recording_->info().frame_count; }

  void draw(int frame, Canvas& canvas) const override {
    const RecordingInfo& info = recording_->info();
    thread_local Frame stored;
    recording_->read_frame(frame, stored);
    paint_raster(raster_of(stored, info), {}, canvas);
    // The file is a finished picture, so all that it is about to be given is undone, last first.
    target_.undo_corrections(canvas);
    if (target_.traits().is_upside_down) canvas.turn_half_way();
    if (luminance_) luminance_->predict(canvas);
  }

 private:
  std::shared_ptr<const Recording> recording_;
  std::shared_ptr<const Luminance> luminance_;
  const Target& target_;
};

MadeSource make_pat_source(Fields& fields, const SourceContext& context) {
  const auto& path = fields.get<std::string>("file");
  context.reading.inputs.insert(path);
  const std::shared_ptr<const Recording> recording =
      g6::arranged_as(context.target.g6_grid(), open_recording(open_file(path)));
  const RecordingInfo& info = recording->info();
  const Display& display = context.display();
  if (info.width_px != display.width_px || info.height_px != display.height_px) {
    throw Error(
        fmt::format("{} is {}x{} pixels, but the display is {}x{}; it was made for "
                    "another arena",
                    path, info.width_px, info.height_px, display.width_px, display.height_px));
  }
  FaultList faults;
  recording->check_frames(faults);
  faults.throw_if_any(path);
  if (!context.target.plays(*recording)) {
    context.warn(Concern::kReencode, fields.location("file"),
                 fmt::format("{} ({}, {}, {}x{} panels) would not play as it is, so its pictures "
                             "are encoded anew",
                             path, info.format, info.revision, info.panel_rows, info.panel_cols));
  }
  return {.source = std::make_shared<RecordingSource>(recording, context), .recording = recording};
}

}  // namespace

SourceKind pat_kind() {
  return {{"pat", {{"file", type::path(), kRequired, "The pattern file."}}, "file"},
          "A compiled pattern, copied byte for byte unless the pattern's own keys change it. "
          "`defaults` do not apply.",
          make_pat_source,
          false};
}

}  // namespace patc
