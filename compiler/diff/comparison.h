// How what one pattern shows differs from another.
#pragma once

#include <string>
#include <vector>

#include "compiler/diff/frame_scan.h"
#include "compiler/diff/relations.h"
#include "compiler/inspect/measurement.h"
#include "compiler/text/json.h"

namespace patc {

struct Comparison {
  /// The first that applies, from the bottom up. The first four show the same.
  enum class Verdict {
    kIdentical,
    kEncoding,  ///< Equal headers and pictures, in other bytes.
    kHeader,
    kWithinTolerance,
    kRate,
    kBrightness,
    kLength,  ///< One is the start of the other.
    kPixels,
    kSize,
  };

  struct HeaderChange {
    std::string field;
    Json a;
    Json b;
  };

  Verdict verdict = Verdict::kIdentical;
  RecordingInfo a;
  RecordingInfo b;
  std::vector<HeaderChange> header_changes;
  /// Empty if the pictures are not of one size.
  FrameScan scan;
  std::vector<Relation> relations;
  /// Of the first frame in which it differs.
  Extent brightness_a;
  Extent brightness_b;

  bool shows_the_same() const { return verdict <= Verdict::kWithinTolerance; }
};

/// Throws DataError where a damaged frame stands in the way.
Comparison compare(const RecordingPair& pair);

Json to_json(const Comparison& comparison);
/// One line, without its end.
std::string summarise(const Comparison& comparison);
/// That line, then the details.
std::string describe(const Comparison& comparison);

}  // namespace patc
