// Reading the four forms of a curve: a steady change, keyframes, a wave and a column of a CSV file.
#pragma once

#include "compiler/keys/types.h"

namespace patc {

/// What a curve is of.
struct Measure {
  ValueType value;     ///< Holds a double, or a Colour.
  ValueType change;    ///< Holds a double.
  type::Range limits;  ///< As held. A constant speed stops there.
  double cycle = 0;    ///< The change that brings it back to the start, if any does.
  /// For `ease: loom`: 1 for a width, 2 for a radius, and 0 for what cannot loom.
  double full_angles_per_unit = 0;
  bool is_colour = false;
};

const KeyTable& curve_keys();

/// Holds a ColourCurve if the measure is a colour, else a Curve. Throws Error or AlreadyReported.
Value read_curve(const NodePtr& node, std::string_view key, const Measure& measure,
                 const ReadContext& context);

}  // namespace patc
