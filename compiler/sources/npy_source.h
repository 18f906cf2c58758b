// A source that reads one frame of a NumPy array when that frame is asked for.
#pragma once

#include <memory>
#include <string_view>

#include "formats/numpy/npy_movie.h"
#include "generators/canvas/source.h"
#include "generators/sources/raster.h"

namespace patc {

/// What the values of an array mean.
enum class ArrayRange { kAuto, kFull, kLevels };

struct ArrayReading {
  ArrayRange range = ArrayRange::kAuto;
  int level_count = 0;
  /// How the user states a range, for messages: "range:" or "--range".
  std::string_view range_setting;
};

/// The value that stands for full intensity. Throws Error if the values do not fit the range, or
/// leave it in doubt.
double find_full_value(const npy::Movie& movie, const npy::ValueRange& values,
                       const ArrayReading& reading);

/// True for integers that are all 0 or 1, which may mean on and off, or the two darkest levels.
bool holds_zeros_and_ones(const npy::Movie& movie, const npy::ValueRange& values);

SharedSource make_array_source(std::shared_ptr<const npy::Movie> movie, double full_value, Fit fit);

}  // namespace patc
