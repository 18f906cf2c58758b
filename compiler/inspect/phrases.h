// Wording that inspect, diff and preview share.
#pragma once

#include <optional>
#include <string>

#include "compiler/inspect/measurement.h"
#include "formats/recording/recording.h"

namespace patc {

/// To two decimals, and never -0.
double rounded_for_report(double value);

/// Nothing on a flat display.
std::optional<double> to_degrees(double length_px, const RecordingInfo& info);
/// " (90°)", or nothing on a flat display.
std::string degrees_in_brackets(double length_px, const RecordingInfo& info);

/// "128" or "0 to 255"
std::string describe_extent(Extent extent);
/// "20 frames of 200x40 pixels, 16 levels"
std::string describe_shape(const RecordingInfo& info);

/// One word, for JSON.
const char* name_of(Motion::Kind kind);
const char* name_of(Loop loop);
/// "right 1 px (1.8°)"
std::string describe_motion_briefly(const Motion& motion, const RecordingInfo& info);

}  // namespace patc
