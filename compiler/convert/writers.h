// The outputs of a conversion.
#pragma once

#include <string>

#include "compiler/build/pipeline.h"
#include "compiler/convert/clip.h"
#include "compiler/inspect/measurement.h"

namespace patc {

enum class PatternFileKind { kPattern, kG6Stream, kG6Spi };

/// For the grid of the clip, which must have one. Returns the brightness in it.
Extent write_pattern_file(const Clip& clip, PatternFileKind kind, const std::string& path,
                          Diagnostics& diagnostics);

/// Levels as uint8, or as uint16 if there are more than 256.
void write_array(const Clip& clip, const std::string& path);

/// Replaces an earlier export in `folder`, and refuses one that holds other pictures.
void write_pictures(const Clip& clip, const std::string& folder, Diagnostics& diagnostics);

/// Produces it on all threads. The file appears whole or not at all.
void write_content(const FileContent& content, const InputWatch& inputs, const std::string& path);

}  // namespace patc
