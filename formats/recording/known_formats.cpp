// The one place that knows every format.
#include "formats/g6/pattern_file.h"
#include "formats/recording/recording.h"

namespace patc {

std::unique_ptr<Recording> try_open_recording(const SharedBytes& bytes, FaultList& faults) {
  return g6::PatternFile::try_open(bytes, faults);
}

}  // namespace patc
