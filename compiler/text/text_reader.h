// Text as people's editors and spreadsheets save it.
#pragma once

#include <string>

#include "formats/io/byte_source.h"

namespace patc {

/// Returns UTF-8 with \n line ends and no byte-order mark. Takes UTF-8, UTF-16 and UTF-32, and
/// reads anything else as Windows-1252. Throws Error on a file that is not text or is too large.
std::string read_text_file(const ByteSource& file, size_t max_bytes);

}  // namespace patc
