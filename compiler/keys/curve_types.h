// Values that may be a constant or a curve over time. Each comment starts with the C++ type held.
#pragma once

#include "compiler/keys/types.h"
#include "generators/motion/curve.h"

namespace patc::type {

/// Curve
ValueType varying_number(Range range, std::string_view unit = "");
/// Curve
ValueType varying_share(Range range = {0, 1});
/// Curve, in radians.
ValueType varying_angle(Range range_deg = {-36000, 36000});
/// Curve, in radians: a full width or height.
ValueType varying_width();
/// Curve, in radians.
ValueType varying_radius();
/// Curve, in radians. At a constant speed it loops after a full turn.
ValueType varying_turn();
/// ColourCurve
ValueType varying_level();

/// CurvePair, written [azimuth, elevation] or as an azimuth alone.
ValueType varying_direction();
/// CurvePair, likewise, with no limit at the poles.
ValueType varying_offset();
/// CurvePair, written [width, height] or as one value for both.
ValueType varying_size();
/// CurvePair, of two curves.
ValueType varying_pair(const ValueType& first, const ValueType& second,
                       const std::string& description);

}  // namespace patc::type
