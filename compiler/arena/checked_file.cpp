#include "compiler/arena/checked_file.h"

#include <fmt/core.h>

#include "formats/g6/pattern_file.h"
#include "formats/io/error.h"

namespace patc::client {

std::unique_ptr<Recording> open_checked(const SharedBytes& bytes, Use use) {
  std::unique_ptr<Recording> recording = open_recording(bytes);
  const RecordingInfo& info = recording->info();
  if (!g6::is_pattern_file(*recording) && (use != Use::kStream || info.format != "G6 stream")) {
    throw DataError(fmt::format("{} is a {} file, and a G6 controller {}", bytes->name(),
                                info.format,
                                use == Use::kStore ? "stores G6 patterns only"
                                                   : "is sent G6 patterns and .g6stream files"));
  }
  if (!info.is_current_revision) {
    throw DataError(
        fmt::format("{}: controllers reject this revision, {}; patc convert upgrades it",
                    bytes->name(), info.revision));
  }
  FaultList faults;
  recording->check_frames(faults);
  faults.throw_if_any(bytes->name());
  return recording;
}

}  // namespace patc::client
