// Between pattern files, PNG sequences and NumPy arrays.
#pragma once

#include <optional>
#include <string>

#include "compiler/sources/npy_source.h"
#include "compiler/text/diagnostics.h"

namespace patc {

struct ConvertOptions {
  std::string input;
  /// Picks from a card.
  std::optional<std::string> pattern;
  /// Its ending says what to write.
  std::string output;
  std::optional<std::string> arena;
  std::optional<int> level_count;
  std::optional<int> brightness;
  ArrayRange range = ArrayRange::kAuto;
};

/// Returns what was written, in words. On any failure, what was at the output stays.
std::string convert(const ConvertOptions& options, Diagnostics& diagnostics);

}  // namespace patc
