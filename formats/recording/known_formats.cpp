// The one place that knows every format.
#include "formats/g4/pattern_file.h"
#include "formats/g6/pattern_file.h"
#include "formats/recording/recording.h"
#include "formats/streams/g6_stream_file.h"
#include "formats/streams/stream_file.h"

namespace patc {

std::unique_ptr<Recording> try_open_recording(const SharedBytes& bytes, FaultList& faults) {
  if (stream::StreamFile::is_one(*bytes)) return stream::StreamFile::try_open(bytes, faults);
  if (auto file = g6::MessageFile::try_open(bytes, faults)) return file;
  if (auto file = g4::PatternFile::try_open(bytes, faults)) return file;
  // This one also says what is wrong with a file of no known format.
  return g6::PatternFile::try_open(bytes, faults);
}

}  // namespace patc
